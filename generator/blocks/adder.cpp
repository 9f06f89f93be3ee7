#include "generator/blocks/adder.hpp"

namespace quatrot {
namespace {

bool is_complement(const Bits& bits) {
  return is_all_inverted(bits) && !std::ranges::all_of(bits, &Bit::is_constant);
}

// A chain takes its first operand as it is, so any logic belongs on the second.
AdderStyle style_for(const BuildContext& context, Bits& a, Bits& b) {
  const Technology& technology = context.technology;
  if (technology.adders != AdderStyle::chain || technology.keeps_polarity) return technology.adders;
  const auto is_fused = [&](const Bits& bits) {
    return technology.fuses_selects &&
           context.netlist.comes_from<cell::SelectRow, cell::Choose>(bits);
  };
  if (!is_fused(b) && (is_fused(a) || is_complement(a))) std::swap(a, b);
  if (is_fused(b)) return AdderStyle::fused;
  return is_complement(b) ? AdderStyle::difference : AdderStyle::chain;
}

}  // namespace

Bits add(BuildContext& context, Net sum, Bits a, Bits b, Bit carry, bool works_inverted) {
  const AdderStyle style = style_for(context, a, b);
  std::vector<Bits> operands = {std::move(a), std::move(b), {carry}};
  if (works_inverted) {
    for (Bits& operand : operands) operand = inverted(operand);
  }
  sum.is_complement = works_inverted;
  const Bits held = context.netlist.add(cell::Add{style}, std::move(operands), {std::move(sum)})[0];
  return works_inverted ? inverted(held) : held;
}

Word add(BuildContext& context, const Addition& addition) {
  const auto& [name, a, b, shape, carry] = addition;
  const int first = std::min(shape.top, std::max(a.low, b.low));
  const Word& lower = a.low < b.low ? a : b;
  Word result{lower.columns(lower.low, first), lower.low, shape.is_signed};
  if (first == shape.top) return result;
  result.bits =
      joined(result.bits, add(context, net_over(name, first, shape.top, shape.is_signed),
                              a.columns(first, shape.top), b.columns(first, shape.top), carry));
  return result;
}

}  // namespace quatrot
