#include "sim/cosim/wires.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "quatrot/error.hpp"

namespace quatrot::cosim {
namespace {

std::string port_kind(bool is_input, int width) {
  return fmt::format("an {} of {} bit{}", is_input ? "input" : "output", width,
                     width == 1 ? "" : "s");
}

}  // namespace

std::string inputs_text(const Spec& spec, const Inputs& inputs) {
  std::vector<std::string> parts = names_of(signature_of(spec).inputs, " = ");
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] += std::to_string(inputs[i]);
  return fmt::to_string(fmt::join(parts, ", "));
}

Wires::Wires(const Simulation& simulation, const Spec& spec, const std::string& prefix)
    : resets_high(spec.reset == Reset::sync) {
  const auto port = [&](const std::string& name) { return simulation.signal(prefix + name); };
  const auto part = [&](const Lane& lane) { return port(lane.port).part(lane.offset, lane.bits); };
  reset = port(reset_port(spec));
  advance = port(protocol_of(spec).advance);
  in_valid = port(protocol_of(spec).in_valid);
  in_ready = port("s_axis_tready");
  in_last = port("s_axis_tlast");
  in_user = port("s_axis_tuser");
  out_valid = port(protocol_of(spec).out_valid);
  out_last = port("m_axis_tlast");
  out_user = port("m_axis_tuser");
  overflow = port("overflow");
  invalid = port("invalid");
  const Signature signature = signature_of(spec);
  for (const Field& field : signature.inputs) {
    inputs.emplace_back(part(lane_of(spec, field, "s_axis_tdata")),
                        static_cast<std::uint64_t>(least_code(field.width)) << 1);
  }
  for (const Field& field : signature.outputs)
    outputs.push_back(part(lane_of(spec, field, "m_axis_tdata")));
}

Outputs Wires::result() const {
  Outputs result{.overflow = overflow.high(), .invalid = invalid.high()};
  std::ranges::transform(outputs, result.values.begin(), &Signal::code);
  return result;
}

void check_ports(const Simulation& simulation, const std::vector<Port>& ports,
                 const std::string& source) {
  std::vector<Pin> unmatched = simulation.pins();
  std::string faults;
  for (const Port& port : ports) {
    const auto pin = std::ranges::find(unmatched, port.name, &Pin::name);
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
