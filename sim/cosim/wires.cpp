#include "sim/cosim/wires.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "quatrot/error.hpp"

namespace quatrot::cosim {
namespace {

std::string port_kind(bool is_input, int width) {
  return fmt::format("an {} of {} bit{}", is_input ? "input" : "output", width,
                     width == 1 ? "" : "s");
}

}  // namespace

Wires::Wires(const Simulation& simulation, const Spec& spec, const std::string& prefix)
    : resets_high(spec.reset == Reset::sync),
      padding(static_cast<std::uint64_t>(least_code(spec.width)) << 1) {
  const auto port = [&](const std::string& name) { return simulation.signal(prefix + name); };
  const bool streams = spec.interface == Interface::axis;
  reset = port(reset_port(spec));
  advance = port(streams ? "m_axis_tready" : "ce");
  in_valid = port(streams ? "s_axis_tvalid" : "in_valid");
  in_ready = port("s_axis_tready");
  in_last = port("s_axis_tlast");
  in_user = port("s_axis_tuser");
  out_valid = port(streams ? "m_axis_tvalid" : "out_valid");
  out_last = port("m_axis_tlast");
  out_user = port("m_axis_tuser");
  overflow = port("overflow");
  invalid = port("invalid");
  for (std::size_t i = 0; i < q.size(); ++i) {
    const std::size_t lane = spec.order == Order::xyzw ? (i + 3) % 4 : i;
    q[i] = streams ? port("s_axis_tdata").lane(lane, 4) : port(component_names[i]);
  }
  for (std::size_t i = 0; i < r.size(); ++i) {
    r[i] = streams ? port("m_axis_tdata").lane(i, 9) : port(entry_names[i]);
  }
}

Result Wires::result() const {
  Result result{.overflow = overflow.high(), .invalid = invalid.high()};
  for (std::size_t i = 0; i < r.size(); ++i) result.r[i] = r[i].code();
  return result;
}

void check_ports(const Simulation& simulation, const std::vector<Port>& ports,
                 const std::string& source) {
  std::vector<Pin> unmatched = simulation.pins();
  std::string faults;
  for (const Port& port : ports) {
    const auto pin = std::find_if(unmatched.begin(), unmatched.end(),
                                  [&](const Pin& other) { return other.name == port.name; });
    if (pin == unmatched.end()) {
      faults += fmt::format("\n  {} is missing", port.name);
      continue;
    }
    const std::string found = port_kind(pin->is_input, pin->signal.width());
    const std::string wanted = port_kind(port.is_input, port.width);
    if (found != wanted) faults += fmt::format("\n  {} is {}, not {}", port.name, found, wanted);
    unmatched.erase(pin);
  }
  for (const Pin& pin : unmatched) faults += fmt::format("\n  {} is not expected", pin.name);
  if (faults.empty()) return;
  throw Error(fmt::format(
      "the ports of {} do not fit these options; give the ones that it was generated with:{}",
      source, faults));
}

}  // namespace quatrot::cosim
