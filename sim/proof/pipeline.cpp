#include "sim/proof/pipeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/proof/induction.hpp"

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

Binding Function::take_inputs(const Circuit& circuit, const Fields& fields) {
  Binding binding;
  for (const Field& field : fields) {
    const Word& port = circuit.inputs.at(field.name);
    bind_word(binding, port, inputs.emplace_back(logic.inputs(port.size())));
  }
  return binding;
}

void Function::take_results(const Circuit& circuit, const Fields& fields, const Image& image) {
  for (const Field& field : fields) outputs.push_back(image(circuit.outputs.at(field.name)));
  if (circuit.outputs.contains("overflow")) overflow = image(circuit.output("overflow"));
}

bool Function::has_gates_of(const Function& other) {
  Binding same;
  bind_word(same, joined(other.inputs), joined(inputs));
  return results() == copy_of(other.logic, other.results(), logic, same)(other.results());
}

Word lane_of(const Word& tdata, const Field& field) {
  return {tdata.begin() + field.offset, tdata.begin() + field.offset + field.lane_bits()};
}

void require_inputs(const Logic& logic, const Word& bits, const std::vector<Word>& allowed,
                    const std::string& complaint) {
  Word known = joined(allowed);
  std::ranges::sort(known);
  if (!std::ranges::includes(known, logic.support(bits))) throw Unproved(complaint);
}

Bit reset_of(const Spec& spec, const Circuit& circuit) {
  const Bit port = circuit.input(reset_port(spec));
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
    if (spec.reset == Reset::async_low && reg.forced == reset_of(spec, circuit)) continue;
    throw Unproved(name + " has an asynchronous reset that these options do not give it");
  }
}

void allow_reset_pulses(const Spec& spec, Circuit& circuit) {
  if (spec.reset == Reset::sync) return;  // After `check_clocking`, nothing can heed a pulse.
  const Bit unclocked = circuit.logic.input();
  circuit.inputs[no_edge_input] = {unclocked};
  const Bit pulse = circuit.logic.both(unclocked, reset_of(spec, circuit));
  for (Register& reg : circuit.registers) {
    if (reg.forced == low) reg.next = circuit.logic.choose(pulse, reg.state, reg.next);
  }
}

Function check_pipeline(const Spec& spec, const Signature& signature, const Circuit& circuit) {
  check_clocking(spec, circuit);
  if (spec.clocked()) check_freezing(spec, circuit);

  Function function;
  const Binding sample = function.take_inputs(circuit, signature.inputs);
  const Binding controls = carrying(spec, circuit);
  const auto is_known = [&](int clock, Bit input) {
    if (!controls.contains(input)) return false;
    if (input == circuit.input("in_valid")) return clock == 0;
    // A reset before the last clock drops the sample. In the last, only rst_n does.
    return clock < spec.stages || (input != circuit.input("ce") && spec.reset == Reset::async_low);
  };
  std::unordered_map<Bit, std::pair<int, Bit>> strays;
  const Image image = unroll(circuit, spec.stages, function.logic, [&](int clock, Bit input) {
    if (clock == 0 && sample.contains(input)) return sample.at(input);
    if (is_known(clock, input)) return controls.at(input);
    const Bit stray = function.logic.input();
    strays[stray] = {spec.stages - clock, input};
    return stray;
  });
  for (const auto& [port, bits] : result_ports(circuit)) {
    for (const Bit input : function.logic.support(image(bits))) {
      if (!strays.contains(input)) continue;
      const auto [age, source] = strays.at(input);
      throw Unproved(fmt::format("{} depends on {}{}", port, circuit.names.at(source),
                                 spec.clocked() ? fmt::format(", with a latency of {}", age) : ""));
    }
  }
  function.take_results(circuit, signature.outputs, image);
  return function;
}

ValidLine add_valid_line(const Spec& spec, Circuit& circuit, Bit in_valid, Bit ce) {
  const Bit reset = reset_of(spec, circuit);
  const Word stages = add_delay_line(circuit, in_valid, spec.stages, ce, reset);
  const Bit at_once = spec.reset == Reset::async_low ? reset : low;
  return {stages, circuit.logic.both(stages.back(), invert(at_once))};
}

void check_valid(const Spec& spec, Circuit circuit) {
  allow_reset_pulses(spec, circuit);
  const ValidLine line =
      add_valid_line(spec, circuit, circuit.input("in_valid"), circuit.input("ce"));
  const Bit wrong = circuit.logic.differ(line.out_valid, circuit.output("out_valid"));
  check_rules(circuit, reset_of(spec, circuit), high, {{"out_valid is wrong", wrong}});
}

}  // namespace quatrot::proof
