#include "proof/logic/ternary.hpp"

namespace quatrot::proof {

Ternary::Ternary(const Circuit& circuit, Logic& symbols) : circuit_(circuit), symbols_(symbols) {
  BitVector roots = bits_of(circuit.outputs);
  for (const Register& reg : circuit.registers) roots.push_back(reg.next);
  whole_ = circuit.logic.cone(roots);
}

void Ternary::start(const BitVector& state) {
  values_.assign(circuit_.logic.size(), unknown);
  values_[0] = low;
  for (std::size_t i = 0; i < state.size(); ++i) set(circuit_.registers[i].state, state[i]);
}

void Ternary::set(const BitVector& inputs, const BitVector& values) {
  for (std::size_t i = 0; i < inputs.size(); ++i) set(inputs[i], values.at(i));
}

void Ternary::run(const BitVector& cone) {
  for (const Literal node : cone) {
    const Gate& gate = circuit_.logic.gate(node);
    if (!gate.has_operands()) continue;
    const Literal a = (*this)(gate.a);
    const Literal b = (*this)(gate.b);
    const bool is_and = gate.kind == Gate::Kind::both;
    if (a == unknown || b == unknown) {
      set(node, is_and && (a == low || b == low) ? low : unknown);
    } else {
      set(node, is_and ? symbols_.both(a, b) : symbols_.differ(a, b));
    }
  }
}

Literal Ternary::operator()(Literal bit) const {
  const Literal value = values_[node_of(bit)];
  return value == unknown ? unknown : value ^ (bit & 1U);
}

BitVector Ternary::operator()(BitVector word) const {
  for (Literal& bit : word) bit = (*this)(bit);
  return word;
}

BitVector Ternary::next_state() const {
  BitVector state;
  state.reserve(circuit_.registers.size());
  for (const Register& reg : circuit_.registers) state.push_back((*this)(reg.next));
  return state;
}

BitVector Ternary::state_after(Literal input, Literal value) {
  start({});
  set(input, value);
  run();
  return next_state();
}

}  // namespace quatrot::proof
