// Radix-4 digits from -1 to 2, and the rows that they select. With one value fewer than Booth's
// own, a bit of a row is a three-way select, or a single LUT.
#pragma once

#include "generator/blocks/circuit.hpp"

namespace quatrot {

/// In one of two forms. A LUT has room for a code of two bits, so `pairs` is x + 0101..01, and each
/// pair is a digit plus 1. Gates do better without that sum: `pairs` is x itself, and a digit is a
/// pair plus its carry, modulo 4.
struct Digits {
  Bits pairs;
  Bits carries;                   ///< Into each pair; empty in the first form.
  bool may_be_minus_two = false;  ///< Of the top digit. The first form has a bit more to tell.

  [[nodiscard]] int count() const { return width_of(pairs) / 2; }
  [[nodiscard]] bool has_carries() const { return !carries.empty(); }
};

/// The digits of the signed x. The top one may be -2, which comes out as 2 without `top_sign`.
Digits recode(Circuit& circuit, const Bits& x, bool top_sign);

/// Digit i times `y`, in the columns from `truncation_column` up to `top`. It is one short if it is
/// negative.
Word select_row(Netlist& netlist, const Digits& digits, int i, const Word& y, int truncation_column,
                int top);

/// The square of digit i in the same columns. It is 0, 1 or 4, times 16^i.
Word digit_square(Netlist& netlist, const Digits& digits, int i, int truncation_column, int top);

/// The two highest digits of an odd number of bits, with the carry, make a number from -4 to 4.
/// These are the bits for 8 and 16 of its square. Only for digits that have carries.
Bits top_of_odd_square(Netlist& netlist, const Digits& digits);

Bit is_negative(Netlist& netlist, const Digits& digits, int i);

}  // namespace quatrot
