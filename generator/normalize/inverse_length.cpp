#include "generator/normalize/inverse_length.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/normalize/precision.hpp"
#include "generator/normalize/table.hpp"

namespace quatrot::normalize {
namespace {

// lambda = m or m/4, and m = 1 + fraction or twice that.
struct Reduced {
  Bit below_one;
  Bit upper_octave;
  Bits fraction;
};

Word squared_length(BuildContext& context, const Precision& precision, const Components& x) {
  const int one = 2 * precision.x_frac;
  context.netlist.heading("lambda = |x|^2 lies between 1/4 and 4.");
  std::vector<Leaf> leaves(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    leaves[i] = {fmt::format("xx{}", i), x[i], {}, 0, fmt::format("xx{0} = x{0}^2", i)};
  }
  const auto squares = build_leaves(context, {precision.squares, one + 3, one}, leaves);
  const auto sum = [&](const char* name, const char* terms, const Word& a, const Word& b,
                       int whole_bits) {
    context.netlist.note(fmt::format("{} = {}, UQ{}.{}", name, terms, whole_bits, one - a.low));
    return add(context, {name, a, b, {one + whole_bits}});
  };
  const Word first = sum("xx01", "xx0 + xx1", squares[0], squares[1], 2);
  const Word second = sum("xx23", "xx2 + xx3", squares[2], squares[3], 2);
  return sum("lambda", "xx01 + xx23", first, second, 3);
}

Reduced reduce(Netlist& netlist, const Precision& precision, const Word& lambda) {
  const int one = 2 * precision.x_frac;
  const int bits = precision.index_bits + 1 + precision.w_frac(1);
  const int low = one - bits - 2;

  netlist.heading(
      "m is lambda, held below 4, and times 4 if it is below 1. It is 1 + fraction, or twice "
      "that.");
  const Word held{force(netlist, "held", lambda.columns(low, one + 2), lambda.at(one + 2)), low};
  const Bit below_one = any_of_all(netlist, "below_one", {inverted(lambda.columns(one, one + 3))});
  const Word m{choose(netlist, net_over("m", 0, bits + 2), below_one, held.columns(low, one),
                      held.columns(low + 2, one + 2))};
  const Bit upper_octave = m.at(bits + 1);
  return {below_one, upper_octave,
          choose(netlist, net_over("fraction", 0, bits), upper_octave, m.columns(1, bits + 1),
                 m.columns(0, bits))};
}

// Builds coefficient + w * higher, where `higher` is the polynomial's terms from `power` up.
Bounded horner_step(BuildContext& context, const Precision& precision, const Bits& w, int power,
                    const Bounded& coefficient, const Bounded& higher) {
  const Truncation truncation = precision.horner(power);
  const int column = truncation.column;
  const Integer most =
      std::max(higher.range.most, Integer(-higher.range.least)) + (truncation.worst() + 3) / 4;
  const Range product_range{-most, most};
  const std::string factor = fmt::format("{}{}", power == precision.degree ? "a" : "p", power);
  const Leaf leaf{"w_" + factor,
                  {w.end() - column, w.end()},
                  higher.word.columns(0, higher.word.top() + (higher.word.is_signed ? 0 : 1)),
                  0,
                  fmt::format("w_{0} = w {0}", factor)};
  const Word product = build_leaves(
      context, {truncation, column + magnitude_bits(most) + 1, column + precision.y_frac},
      {leaf})[0];
  const Range range = coefficient.range + product_range;
  const int whole = precision.y_frac + 1;
  const Shape shape = power == 1 ? Shape{whole} : shape_of(range, whole);
  const std::string name = power == 1 ? "y" : fmt::format("p{}", power - 1);
  context.netlist.note(
      fmt::format("{} = a{} + {}, {}", name, power - 1, leaf.name,
                  format_of({Bits(shape.top), 0, shape.is_signed}, precision.y_frac)));
  return {add(context, {name, coefficient.word, product.shifted(-column), shape}), range};
}

Word inverse_root(BuildContext& context, const Precision& precision, const Reduced& m) {
  Netlist& netlist = context.netlist;
  const auto split = m.fraction.end() - precision.index_bits;
  Bits segment(split, m.fraction.end());
  segment.push_back(m.upper_octave);
  Bits offset = inverted({m.fraction.begin(), split});
  offset.back() = ~offset.back();

  netlist.heading(fmt::format(
      "y = 1/sqrt(m) = a0 + w (a1 + ...), with {} fraction bits. The leading bits of m choose a "
      "segment, across which w falls from 1 to -1.",
      precision.y_frac));
  const Bits w = wire(netlist, net_over("w", 0, width_of(offset), true), offset);
  const auto coefficients = look_up(context, precision, segment);
  Bounded sum = coefficients.back();
  for (int power = precision.degree; power > 0; --power) {
    sum = horner_step(context, precision, w, power, coefficients[power - 1], sum);
  }
  return sum.word;
}

}  // namespace

Bits inverse_length(BuildContext& context, const Precision& precision, const Components& x) {
  const Reduced m = reduce(context.netlist, precision, squared_length(context, precision, x));
  const Word y = inverse_root(context, precision, m);
  const int width = precision.k_frac + 2;
  const int low = precision.y_frac - precision.k_frac;
  context.netlist.heading(
      fmt::format("k = 1/sqrt(lambda), with {} fraction bits.", precision.k_frac));
  return choose(context.netlist, net_over("k", 0, width), m.below_one,
                y.shifted(1).columns(low, low + width), y.columns(low, low + width));
}

}  // namespace quatrot::normalize
