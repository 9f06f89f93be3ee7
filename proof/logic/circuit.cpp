#include "proof/logic/circuit.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

Image unroll(const Circuit& circuit, int clocks, Logic& to,
             const std::function<Literal(int, Literal)>& value, const Visitor& visit) {
  BitVector everything;
  for (Literal bit = 2; node_of(bit) < circuit.logic.size(); bit += 2) everything.push_back(bit);
  Binding states;
  for (int clock = 0;; ++clock) {
    Image image = rebuild(circuit.logic, everything, to, [&](Literal input) {
      const auto state = states.find(input);
      return state == states.end() ? value(clock, input) : state->second;
    });
    if (visit) visit(image);
    if (clock == clocks) return image;
    for (const Register& reg : circuit.registers) states[reg.state] = image(reg.next);
  }
}

Image settle(const Circuit& circuit, int clocks, Logic& to, const Binding& held,
             const Visitor& visit) {
  return unroll(
      circuit, clocks, to, [&](int, Literal input) { return bound_or_fresh(held, input, to); },
      visit);
}

std::vector<Register> registers_behind(const Circuit& circuit, BitVector roots) {
  std::map<Literal, Register> others;
  for (const Register& reg : circuit.registers) others[reg.state] = reg;
  std::vector<Register> found;
  while (!roots.empty()) {
    for (const Literal input : circuit.logic.support(std::exchange(roots, {}))) {
      if (const auto reg = others.extract(input)) {
        found.push_back(reg.mapped());
        roots.push_back(reg.mapped().next);
      }
    }
  }
  return found;
}

std::map<std::string, std::vector<std::size_t>> register_words(const Circuit& circuit) {
  std::map<std::string, std::vector<std::size_t>> words;
  for (std::size_t i = 0; i < circuit.registers.size(); ++i) {
    const auto name = circuit.names.find(circuit.registers[i].state);
    if (name != circuit.names.end()) words[name->second].push_back(i);
  }
  return words;
}

std::vector<std::size_t> registers_named(const Circuit& circuit, const std::string& name) {
  for (const auto& [path, word] : register_words(circuit)) {
    if (path.ends_with("." + name)) return word;
  }
  throw Unproved("no register is called " + name + ", and the proof finds it by name");
}

BitVector bits_of(const Pins& pins) {
  BitVector bits;
  for (const auto& pin : pins) bits.insert(bits.end(), pin.second.begin(), pin.second.end());
  return bits;
}

BitVector bits_of(const Pins& pins, const std::vector<std::string>& ports) {
  BitVector bits;
  for (const auto& port : ports)
    bits.insert(bits.end(), pins.at(port).begin(), pins.at(port).end());
  return bits;
}

}  // namespace quatrot::proof
