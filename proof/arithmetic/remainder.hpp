// The bits that a truncated squarer or multiplier leaves out.
#pragma once

#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// What a faithful block leaves out: the low columns of its rows, for radix-4 digits from -1 to 2.
/// This is a guess, which the algebra then checks. Only the bound is relied on.
struct Remainder {
  BitSum bits{};
  Int most = 0;  ///< The bits sum to between 0 and this.
};

/// These build the remainder of x^2, and that of 2xy by the digits of x, below `column`. They use
/// the digits' carries that the gates behind `result` have.
Remainder square_remainder(Logic& logic, const BitVector& x, int column, const BitVector& result);
Remainder product_remainder(Logic& logic, const BitVector& x, const BitVector& y, int column,
                            const BitVector& result);

}  // namespace quatrot::proof
