#include "proof/units/pipelined/pipeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "proof/logic/induction.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

Pins result_ports(const Circuit& circuit) {
  Pins ports = circuit.outputs;
  ports.erase("out_valid");
  return ports;
}

void check_freezing(const Spec& spec, const Circuit& circuit) {
  Logic logic;
  Binding stalled = carrying(spec, circuit);
  stalled.erase(circuit.input("in_valid"));
  stalled[circuit.input("ce")] = low;
  const Image frozen = settle(circuit, 0, logic, stalled);
  for (const Register& reg : registers_behind(circuit, bits_of(result_ports(circuit)))) {
    if (frozen(reg.next) == frozen(reg.state)) continue;
    throw Unproved(circuit.names.at(reg.state) + " may change while ce is low");
  }
}

}  // namespace

Function check_pipeline(const Spec& spec, int stages, const Signature& signature,
                        const Circuit& circuit) {
  check_clocking(spec, circuit);
  if (spec.clocked()) check_freezing(spec, circuit);

  Function function;
  const Binding sample = function.take_inputs(circuit, signature.inputs);
  const Binding controls = carrying(spec, circuit);
  const auto is_known = [&](int clock, Literal input) {
    if (!controls.contains(input)) return false;
    if (input == circuit.input("in_valid")) return clock == 0;
    // A reset before the last clock drops the sample. In the last, only rst_n does.
    return clock < stages || (input != circuit.input("ce") && spec.reset == Reset::async_low);
  };
  std::unordered_map<Literal, std::pair<int, Literal>> strays;
  const Image image = unroll(circuit, stages, function.logic, [&](int clock, Literal input) {
    if (clock == 0 && sample.contains(input)) return sample.at(input);
    if (is_known(clock, input)) return controls.at(input);
    const Literal stray = function.logic.input();
    strays[stray] = {stages - clock, input};
    return stray;
  });
  for (const auto& [port, bits] : result_ports(circuit)) {
    for (const Literal input : function.logic.support(image(bits))) {
      if (!strays.contains(input)) continue;
      const auto [age, source] = strays.at(input);
      throw Unproved(fmt::format("{} depends on {}{}", port, circuit.names.at(source),
                                 spec.clocked() ? fmt::format(", with a latency of {}", age) : ""));
    }
  }
  function.take_results(circuit, signature.outputs, image);
  return function;
}

ValidLine add_valid_line(const Spec& spec, int stages, Circuit& circuit, Literal in_valid,
                         Literal ce) {
  const Literal reset = reset_of(spec, circuit);
  const BitVector bits = add_delay_line(circuit, in_valid, stages, ce, reset);
  const Literal at_once = spec.reset == Reset::async_low ? reset : low;
  return {bits, circuit.logic.both(bits.back(), invert(at_once))};
}

void check_valid(const Spec& spec, int stages, Circuit circuit) {
  allow_reset_pulses(spec, circuit);
  const ValidLine line =
      add_valid_line(spec, stages, circuit, circuit.input("in_valid"), circuit.input("ce"));
  const Literal wrong = circuit.logic.differ(line.out_valid, circuit.output("out_valid"));
  check_rules(circuit, reset_of(spec, circuit), high, {{"out_valid is wrong", wrong}});
}

}  // namespace quatrot::proof
