#include <fmt/format.h>

#include "generator/normalize/steps.hpp"

namespace quatrot::normalize {
namespace {

// A multiplier whose digits come from outside, since four of them share one recoding of k.
Word scale_block(Unit& unit, const Leaf& leaf, const Digits& digits, const Bits& x) {
  Circuit& circuit = unit.circuit;
  Netlist& netlist = circuit.netlist;
  const Truncation& truncation = leaf.truncation;
  netlist.open_block({"scale", "scale_" + leaf.name, ""});
  Digits inner_digits = digits;
  inner_digits.pairs = netlist.block_input({"pairs", width_of(digits.pairs)}, digits.pairs);
  if (!digits.carries.empty()) {
    inner_digits.carries = netlist.block_input({"carries", digits.count()}, digits.carries);
  }
  const Bits inner_x =
      netlist.block_input({.name = "x", .width = width_of(x), .is_signed = true}, x);

  Rows rows = product_rows(circuit, inner_digits, inner_x, truncation.cut, leaf.most_columns);
  rows.constant = Integer(truncation.compensation) << truncation.cut;
  netlist.blocks.back().comment = fmt::format(
      "u = k x is the sum of 4^i * d * x over the radix-4 digits d of k, which run from -1 to 2. "
      "It starts at column {}, and a constant makes up for half of what the lower ones hold.{}",
      unit.precision.u_column(), dot_diagram(rows, leaf.most_columns));
  const Bits u = sum_rows(circuit, rows, {leaf.most_columns, true})
                     .columns(unit.precision.u_column(), leaf.most_columns);
  const Bits outer = netlist.block_output({"u", width_of(u)}, {leaf.name, width_of(u)}, u);
  netlist.close_block();
  return {outer, unit.precision.u_column(), true};
}

}  // namespace

std::array<Word, 4> scale(Unit& unit, const Bits& k, const Components& x) {
  const Precision& precision = unit.precision;
  const Bits signed_k = Word{k}.columns(0, width_of(k) + 1);
  const Digits digits = unit.is_plain ? Digits{} : recode(unit.circuit, k, false);
  unit.circuit.netlist.comment(
      fmt::format("u = k x is the quaternion of length 1, as Q2.{}.", precision.core.frac));
  const int top = precision.u_column() + precision.core.component_width;
  std::array<Word, 4> u;
  for (std::size_t i = 0; i < u.size(); ++i) {
    const Leaf leaf{fmt::format("u{}", i), precision.scaling, 0, top};
    const Word product = unit.is_plain ? plain_leaf(unit.circuit, leaf, signed_k, x[i])
                                       : scale_block(unit, leaf, digits, x[i]);
    u[i] = {product.columns(precision.u_column(), top), 0, true};
  }
  return u;
}

}  // namespace quatrot::normalize
