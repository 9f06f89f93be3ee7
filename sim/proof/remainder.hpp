// What a faithful block leaves out: the low columns of its rows, for radix-4 digits from -1 to 2.
// This is a guess, which the algebra then checks. Only the bound is relied on.
#pragma once

#include "sim/proof/words.hpp"

namespace quatrot::proof {

struct Remainder {
  BitSum bits{};
  Int most = 0;  ///< The bits sum to between 0 and this.
};

/// Of x^2, below `column`. It is built on the digits' carries that the gates behind `result` have.
Remainder square_remainder(Logic& logic, const Word& x, int column, const Word& result);

/// The same of 2xy, by the digits of x.
Remainder product_remainder(Logic& logic, const Word& x, const Word& y, int column,
                            const Word& result);

}  // namespace quatrot::proof
