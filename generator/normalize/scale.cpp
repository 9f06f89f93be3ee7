#include "generator/normalize/scale.hpp"

#include <fmt/format.h>

#include "generator/blocks/digits.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/blocks/rows.hpp"

namespace quatrot::normalize {
namespace {

Bits shared_input(Netlist& netlist, const char* name, const Bits& bits) {
  return submodule_input(netlist, net_over(name, 0, width_of(bits)), std::vector(4, bits));
}

// The four multipliers take their digits from outside, since they share one recoding of k.
Word product_by_rows(BuildContext& context, const Precision& precision, const Digits& digits,
                     const Bits& x, int top) {
  Netlist& netlist = context.netlist;
  const Truncation& truncation = precision.scaling;
  BitHeap heap = product_rows(netlist, digits, {x, 1}, truncation.column, top);
  heap.constant = Integer(truncation.compensation) << truncation.column;
  netlist.submodules.back().comment = fmt::format(
      "2 k x is the sum of 2 * 4^i * d * x over the radix-4 digits d of k, which run from -1 to 2. "
      "u starts at column {}, and a constant makes up for half of what the lower ones hold.{}",
      precision.u_column(), dot_diagram(heap, top));
  return {sum_heap(context, heap, {top, true}).columns(truncation.column, top), truncation.column,
          true};
}

Word whole_product(BuildContext& context, const Precision& precision, const Bits& k, const Bits& x,
                   int top) {
  const Truncation& truncation = precision.scaling;
  context.netlist.submodules.back().comment = fmt::format(
      "u starts at column {} of 2 k x, and a bias makes up for half of what the lower ones hold.",
      precision.u_column());
  const Leaf leaf{"twice_kx", joined(k, {zero_bit}), x,
                  Integer(truncation.compensation) << truncation.column, "twice_kx = 2 k x"};
  const int point = precision.u_column() + precision.core.frac.count();
  return {build_leaves(context, {{}, top, point}, {leaf})[0].columns(1, top), 1, true};
}

}  // namespace

Components scale(BuildContext& context, const Precision& precision, const Bits& k,
                 const Components& x) {
  Netlist& netlist = context.netlist;
  const bool multiplies = context.technology.products == Products::multiplied;
  Digits digits = multiplies ? Digits{} : radix4_digits(context, k, false);
  const int top = precision.u_column() + precision.core.component_width.count();
  netlist.heading(fmt::format(
      "u = k x is the quaternion of length 1, as Q2.{}. It starts at column {} of these products.",
      precision.core.frac.count(), precision.u_column()));
  netlist.open_submodule(
      {"multiply_by_k", "", {{"scale_u0"}, {"scale_u1"}, {"scale_u2"}, {"scale_u3"}}});
  const Bits whole_k = multiplies ? shared_input(netlist, "k", k) : Bits{};
  if (!multiplies) digits.pairs = shared_input(netlist, "pairs", digits.pairs);
  if (digits.has_carries()) digits.carries = shared_input(netlist, "carries", digits.carries);
  const Bits inner =
      submodule_input(netlist, net_over("x", 0, width_of(x[0]), true), {x.begin(), x.end()});
  const Word product = multiplies ? whole_product(context, precision, whole_k, inner, top)
                                  : product_by_rows(context, precision, digits, inner, top);
  const auto products = submodule_output(netlist, net_over("product", product.low, top, true),
                                         product.bits, {"u0", "u1", "u2", "u3"});
  netlist.close_submodule();
  Components u;
  for (std::size_t i = 0; i < u.size(); ++i)
    u[i] = Word{products[i], product.low}.columns(precision.u_column(), top);
  return u;
}

}  // namespace quatrot::normalize
