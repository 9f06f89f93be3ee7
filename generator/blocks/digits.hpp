// Radix-4 digits from -1 to 2 select the rows of squares and products. They have one value fewer
// than Booth's, so a bit of a row is a three-way select, or a single LUT.
#pragma once

#include <string>

#include "generator/blocks/context.hpp"

namespace quatrot {

/// Digits have two forms. A LUT has room for a code of two bits, so `pairs` is x + 0101..01, and
/// each pair is a digit plus 1. Gates do better without that sum: `pairs` is x itself, and a digit
/// is a pair plus its carry, modulo 4.
struct Digits {
  Bits pairs;
  Bits carries;                   ///< One goes into each pair. The first form has none.
  bool may_be_minus_two = false;  ///< Only the top digit may. The first form then has one more bit.

  [[nodiscard]] int count() const { return width_of(pairs) / 2; }
  [[nodiscard]] bool has_carries() const { return !carries.empty(); }
};

/// Writes the signed x in radix-4 digits from -1 to 2, by turning each pair of bits that is 3 into
/// -1 and a carry. Where adders are ripples, the result is x and those carries. Elsewhere it is the
/// sum x + 0101..01, in which a carry chain does the same work.
///
/// The top digit holds the sign, so it may be -2. That needs `top_sign`; without it, the digit
/// comes out as +2, which is the same to a square. The names of the nets start with `stem`. The
/// digits stand for x + `carry_in`.
Digits radix4_digits(BuildContext& context, const Bits& x, bool top_sign,
                     const std::string& stem = "", Bit carry_in = zero_bit);

/// Builds digit i times `y`, from `truncation_column` up to `top`. A negative row is one short.
Word select_row(Netlist& netlist, const Digits& digits, int i, const Word& y, int truncation_column,
                int top);

/// Builds the square of digit i in the same columns. It is 0, 1 or 4, times 16^i.
Word digit_square(Netlist& netlist, const Digits& digits, int i, int truncation_column, int top);

/// The two highest digits of an odd number of bits, with the carry, make a number from -4 to 4.
/// This builds the bits for 8 and 16 of its square. The digits must have carries.
Bits top_of_odd_square(Netlist& netlist, const Digits& digits);

Bit is_negative(Netlist& netlist, const Digits& digits, int i);

}  // namespace quatrot
