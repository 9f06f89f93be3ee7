// Radix-4 digits from -1 to 2 select the rows of squares and products. They have one value fewer
// than Booth's, so a bit of a row is a three-way select, or a single LUT.
#pragma once

#include "generator/blocks/adder.hpp"
#include "generator/blocks/bit_heap.hpp"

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

/// Recodes the signed x. Its top digit may be -2, which comes out as 2 without `top_sign`.
/// The name of its net starts with `stem`.
Digits recode(Circuit& circuit, const Bits& x, bool top_sign, const std::string& stem = "");

/// Builds digit i times `y`, from `truncation_column` up to `top`. A negative row is one short.
Word select_row(Netlist& netlist, const Digits& digits, int i, const Word& y, int truncation_column,
                int top);

/// Builds the square of digit i in the same columns. It is 0, 1 or 4, times 16^i.
Word digit_square(Netlist& netlist, const Digits& digits, int i, int truncation_column, int top);

/// The two highest digits of an odd number of bits, with the carry, make a number from -4 to 4.
/// This builds the bits for 8 and 16 of its square. The digits must have carries.
Bits top_of_odd_square(Netlist& netlist, const Digits& digits);

Bit is_negative(Netlist& netlist, const Digits& digits, int i);

/// Builds the radix-4 rows of x^2, without the columns below `truncation_column` or from `top` up.
BitHeap square_rows(Circuit& circuit, const Bits& x, int truncation_column, int top);

/// Builds the rows of 2xy likewise, where `digits` is x recoded with its top sign.
BitHeap product_rows(Netlist& netlist, const Digits& digits, const Bits& y, int truncation_column,
                     int top);

/// Sums the rows' sign weights. As a bias, that leaves a carry-save squarer with no constant.
Integer square_sign_weights(int width, int truncation_column);

}  // namespace quatrot
