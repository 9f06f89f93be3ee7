#include "generator/units/loop/multiplier.hpp"

#include "generator/blocks/adder.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/blocks/pieces.hpp"
#include "generator/blocks/rows.hpp"
#include "generator/passes/stages.hpp"
#include "generator/units/loop/widths.hpp"

namespace quatrot {
namespace {

// These two return the product in `width` bits, and its carry.
std::vector<Bits> by_rows(BuildContext& context, const Bits& x, const Bits& y, Negation negation,
                          int width) {
  Netlist& netlist = context.netlist;
  const Bit y_carry = negation == Negation::by_carry ? input(netlist, {"y_carry"})[0] : zero_bit;
  // The proof sees that the sum does not wrap only if it has room for any digits.
  const int top = width_of(x) + (width_of(y) + 1) / 2 * 2;
  BitHeap rows = product_rows(netlist, radix4_digits(context, y, true, "", y_carry), {x}, 0, top);
  // Every other row starts an adder, which takes its carry. The first is left to the accumulator's.
  const Bits carry = rows.carries.front().bits;
  rows.carries.erase(rows.carries.begin());
  const Word product =
      rows.words.size() == 1 ? rows.words[0] : sum_heap(context, rows, {top, true});
  return {product.columns(0, width), carry};
}

std::vector<Bits> by_pieces(BuildContext& context, const Bits& x, const Bits& y, Negation negation,
                            int width) {
  Netlist& netlist = context.netlist;
  Bits digit = y;
  if (negation == Negation::by_carry) {
    const Net net = net_over("digit", 0, width_of(y) + 1, true);
    digit =
        add(context, net, joined(y, {y.back()}), Bits(net.width()), input(netlist, {"y_carry"})[0]);
  }
  const Bits product = product_of_pieces(context, x, digit, width);
  if (negation != Negation::of_product) return {product, {zero_bit}};
  const Bit negate = input(netlist, {"negate"})[0];
  return {choose(netlist, net_over("term", 0, width), negate, inverted(product), product),
          {negate}};
}

}  // namespace

MultiplierStyle multiplier_style(const Spec& spec, const kind::Loop& loop) {
  // With fewer registers, none would be left to go between the blocks and the sum of their results.
  constexpr int registers_for_pieces = 3;
  if (spec.dsp && loop.shape.product_registers >= registers_for_pieces &&
      adds_pieces_in_luts(technology_for(spec), LoopWidths(spec, loop).factor.count(),
                          digit_bits_with_carry(spec, loop)))
    return MultiplierStyle::cells;
  if (spec.dsp || spec.arch == Arch::plain) return MultiplierStyle::multiplied;
  if (loop.shape.digit_bits == 1) return MultiplierStyle::single_bit;
  return technology_for(spec).products == Products::summed_rows ? MultiplierStyle::flexible_rows
                                                                : MultiplierStyle::cells;
}

Negation negation_of(const Spec& spec, const kind::Loop& loop) {
  if (loop.job == LoopJob::dots && loop.shape.digit_bits == 0) return Negation::none;
  const LoopWidths widths(spec, loop);
  const DspBlock block = technology_for(spec).dsp;
  const auto blocks = [&](int more) {
    return block.pieces_for(widths.factor.count(), widths.digit.count() + more);
  };
  // Yosys moves a pre-adder into one block, and then leaves any other block without its sum.
  const int most = block.has_adders ? 1 : blocks(0);
  return spec.dsp && blocks(1) > most ? Negation::of_product : Negation::by_carry;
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
  const Negation negation = negation_of(spec, loop);
  std::vector<Bits> results =
      (spec.dsp ? by_pieces : by_rows)(context, x, y, negation, widths.acc.count());
  const Surroundings outside{.arrival = technology.timing.launch};
  if (registers > 0)
    results = pipeline(context, {registers, false, true, {}, outside}, std::move(results));
  for (const auto& [port, bits] : {std::pair{"product", results[0]}, {"carry", results[1]}}) {
    netlist.append({cell::Output{port}, {bits}, {}, top_scope, registers, ""}, {});
  }
  return {"The multiplier", std::move(netlist), registers, outside};
}

}  // namespace quatrot
