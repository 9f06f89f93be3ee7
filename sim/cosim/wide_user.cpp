#include "sim/cosim/wide_user.hpp"

#include "sim/cosim/parameters.hpp"

namespace quatrot::cosim {

bool can_widen_user(const Spec& spec, std::string_view verilog) {
  return spec.interface == Interface::axis && has_parameter(verilog, spec.name, "USER_WIDTH");
}

std::vector<Port> wide_user_ports(const Spec& spec) {
  std::vector<Port> ports = ports_of(spec);
  for (Port& port : ports) {
    if (port.name.ends_with("_tuser")) port.width = wide_user_bits;
  }
  return ports;
}

}  // namespace quatrot::cosim
