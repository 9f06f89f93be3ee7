#include "generator/normalize/scale.hpp"

#include <fmt/format.h>

#include "generator/blocks/digits.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/blocks/rows.hpp"

namespace quatrot::normalize {
namespace {

// The four multipliers take their digits from outside, since they share one recoding of k.
std::vector<Bits> scale_by_rows(BuildContext& context, const Precision& precision, Digits digits,
                                const Components& x, int top) {
  Netlist& netlist = context.netlist;
  const Truncation& truncation = precision.scaling;
  netlist.open_submodule(
      {"multiply_by_k", "", {{"scale_u0"}, {"scale_u1"}, {"scale_u2"}, {"scale_u3"}}});
  const auto share = [&](const char* name, Bits& bits) {
    bits = submodule_input(netlist, net_over(name, 0, width_of(bits)), std::vector(x.size(), bits));
  };
  share("pairs", digits.pairs);
  if (digits.has_carries()) share("carries", digits.carries);
  const Bits inner =
      submodule_input(netlist, net_over("x", 0, width_of(x[0]), true), {x.begin(), x.end()});

  BitHeap heap = product_rows(netlist, digits, {inner, 1}, truncation.column, top);
  heap.constant = Integer(truncation.compensation) << truncation.column;
  netlist.submodules.back().comment = fmt::format(
      "2 k x is the sum of 2 * 4^i * d * x over the radix-4 digits d of k, which run from -1 to 2. "
      "u starts at column {}, and a constant makes up for half of what the lower ones hold.{}",
      precision.u_column(), dot_diagram(heap, top));
  // The proof's algebra needs the columns below u as well.
  const int low = truncation.column;
  auto outer = submodule_output(netlist, net_over("product", low, top, true),
                                sum_heap(context, heap, {top, true}).columns(low, top),
                                {"u0", "u1", "u2", "u3"});
  netlist.close_submodule();
  for (Bits& u : outer) u = Word{u, low}.columns(precision.u_column(), top);
  return outer;
}

}  // namespace

Components scale(BuildContext& context, const Precision& precision, const Bits& k,
                 const Components& x) {
  const bool multiplies = context.technology.products == Products::multiplied;
  const Digits digits = multiplies ? Digits{} : radix4_digits(context, k, false);
  const int frac = precision.core.frac.count();
  const int top = precision.u_column() + precision.core.component_width.count();
  context.netlist.heading(
      fmt::format("u = k x is the quaternion of length 1, as Q2.{} from column {} up.", frac,
                  precision.u_column()));
  Components u;
  if (!multiplies) {
    std::ranges::move(scale_by_rows(context, precision, digits, x, top), u.begin());
    return u;
  }
  for (std::size_t i = 0; i < u.size(); ++i) {
    const Leaf leaf{fmt::format("u{}", i), joined(k, {zero_bit}), x[i], 0,
                    fmt::format("u{0} = k x{0}", i)};
    u[i] = build_leaves(context, {precision.scaling, top, precision.u_column() + frac}, {leaf})[0]
               .columns(precision.u_column(), top);
  }
  return u;
}

}  // namespace quatrot::normalize
