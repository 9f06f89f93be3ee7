#include "proof/verilog/ports.hpp"

#include "generator/spec/ports.hpp"
#include "proof/logic/induction.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

BitVector lane_of(const BitVector& tdata, const Field& field) {
  return {tdata.begin() + field.offset, tdata.begin() + field.offset + field.lane_bits()};
}

Literal reset_of(const Spec& spec, const Circuit& circuit) {
  const Literal port = circuit.input(reset_port(spec));
  return spec.reset == Reset::sync ? port : invert(port);
}

Binding carrying(const Spec& spec, const Circuit& circuit) {
  if (!spec.clocked()) return {};
  return {{circuit.input("ce"), high},
          {circuit.input("in_valid"), high},
          {circuit.input(reset_port(spec)), spec.reset == Reset::sync ? low : high}};
}

void check_clocking(const Spec& spec, const Circuit& circuit) {
  for (const Register& reg : circuit.registers) {
    const std::string& name = circuit.names.at(reg.state);
    if (!spec.clocked()) throw Unproved("--stages 0 has no registers, but there is " + name);
    if (reg.clock != circuit.input("clk")) throw Unproved(name + " has a clock other than clk");
    if (reg.forced == low) continue;
    if (circuit.inputs.contains("rst_n") && reg.forced == reset_of(spec, circuit)) continue;
    throw Unproved(name + " has an asynchronous reset that these options do not give it");
  }
}

void allow_reset_pulses(const Spec& spec, Circuit& circuit) {
  if (spec.reset == Reset::sync) return;  // After `check_clocking`, nothing can heed a pulse.
  const Literal unclocked = circuit.logic.input();
  circuit.inputs[no_edge_input] = {unclocked};
  const Literal pulse = circuit.logic.both(unclocked, reset_of(spec, circuit));
  for (Register& reg : circuit.registers) {
    if (reg.forced == low) reg.next = circuit.logic.choose(pulse, reg.state, reg.next);
  }
}

}  // namespace quatrot::proof
