#include "generator/blocks/adder.hpp"

namespace quatrot {

Bits add(Circuit& circuit, Net sum, Bits a, Bits b, Bit carry, bool works_inverted) {
  std::vector<Bits> operands = {std::move(a), std::move(b), {carry}};
  if (works_inverted) {
    for (Bits& operand : operands) operand = inverted(operand);
  }
  sum.is_complement = works_inverted;
  const Bits held = circuit.netlist.add(cell::Add{circuit.technology.adders}, std::move(operands),
                                        {std::move(sum)})[0];
  return works_inverted ? inverted(held) : held;
}

Word add(Circuit& circuit, const Addition& addition) {
  const auto& [name, a, b, shape, carry] = addition;
  const int first = std::min(shape.top, std::max(a.low, b.low));
  const Word& lower = a.low < b.low ? a : b;
  Word result{lower.columns(lower.low, first), lower.low, shape.is_signed};
  if (first == shape.top) return result;
  result.bits =
      joined(result.bits, add(circuit, net_over(name, first, shape.top, shape.is_signed),
                              a.columns(first, shape.top), b.columns(first, shape.top), carry));
  return result;
}

}  // namespace quatrot
