#include "generator/units/loop/multiplier.hpp"

#include "generator/blocks/logic.hpp"
#include "generator/blocks/rows.hpp"
#include "generator/passes/stages.hpp"
#include "generator/units/loop/widths.hpp"

namespace quatrot {

MultiplierStyle multiplier_style(const Spec& spec, const kind::Loop& loop) {
  if (spec.dsp || spec.arch == Arch::plain) return MultiplierStyle::multiplied;
  if (loop.shape.digit_bits == 1) return MultiplierStyle::single_bit;
  return spec.parameterised() ? MultiplierStyle::flexible_rows : MultiplierStyle::fixed_rows;
}

Negation negation_of(const Spec& spec, const kind::Loop& loop) {
  if (loop.job == LoopJob::dots && loop.shape.digit_bits == 0) return Negation::none;
  const LoopWidths widths(spec, loop);
  const DspBlock block = technology_for(spec).dsp;
  const auto blocks = [&](int more) {
    return block.pieces_for(widths.factor.count(), widths.digit.count() + more);
  };
  return spec.dsp && blocks(1) > blocks(0) ? Negation::of_product : Negation::by_carry;
}

int digit_bits_with_carry(const Spec& spec, const kind::Loop& loop) {
  return LoopWidths(spec, loop).digit.count() + int{negation_of(spec, loop) == Negation::by_carry};
}

ClockedNetlist fixed_multiplier(const Spec& spec, const kind::Loop& loop,
                                const Technology& technology) {
  const LoopWidths widths(spec, loop);
  const int registers = loop.shape.product_registers;
  BuildContext context{{}, technology, registers};
  Netlist& netlist = context.netlist;
  const Bits x = input(netlist, net_over("x", 0, widths.factor.count(), true));
  const Bits y = input(netlist, net_over("y", 0, widths.digit.count(), true));
  const Bit y_carry =
      negation_of(spec, loop) == Negation::by_carry ? input(netlist, {"y_carry"})[0] : zero_bit;

  // The proof sees that the sum does not wrap only if it has room for any digits.
  const int top = width_of(x) + (width_of(y) + 1) / 2 * 2;
  BitHeap rows = product_rows(netlist, radix4_digits(context, y, true, "", y_carry), {x}, 0, top);
  // Every other row starts an adder, which takes its carry. The first is left to the accumulator's.
  const Bits carry = rows.carries.front().bits;
  rows.carries.erase(rows.carries.begin());
  const Word product =
      rows.words.size() == 1 ? rows.words[0] : sum_heap(context, rows, {top, true});

  const Surroundings outside{.arrival = technology.timing.launch};
  std::vector<Bits> results = {product.columns(0, widths.acc.count()), carry};
  if (registers > 0)
    results = pipeline(context, {registers, false, true, {}, outside}, std::move(results));
  for (const auto& [port, bits] : {std::pair{"product", results[0]}, {"carry", results[1]}}) {
    netlist.append({cell::Output{port}, {bits}, {}, top_scope, registers, ""}, {});
  }
  return {"The multiplier", std::move(netlist), registers, outside};
}

}  // namespace quatrot
