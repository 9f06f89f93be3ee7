#include "sim/cosim/wide_user.hpp"

#include "sim/cosim/tokens.hpp"

namespace quatrot::cosim {

bool can_widen_user(const Spec& spec, std::string_view verilog) {
  if (spec.interface != Interface::axis) return false;
  const Tokens tokens(verilog);
  bool in_top = false;
  bool is_parameter = false;
  std::string_view before;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view token = tokens[at];
    if (is_comment(token)) continue;
    if (before == "module") in_top = token == spec.name;
    if (token == "module" || token == "parameter") is_parameter = true;
    if (token == "localparam" || token == ";") is_parameter = false;
    if (in_top && before == "USER_WIDTH" && token == "=") return is_parameter;
    before = token;
  }
  return false;
}

std::vector<Port> wide_user_ports(const Spec& spec) {
  std::vector<Port> ports = ports_of(spec);
  for (Port& port : ports) {
    if (port.name.ends_with("_tuser")) port.width = wide_user_bits;
  }
  return ports;
}

}  // namespace quatrot::cosim
