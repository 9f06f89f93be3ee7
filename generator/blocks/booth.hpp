// The radix-4 rows of squares and products of fixed widths.
#pragma once

#include "generator/blocks/digits.hpp"
#include "generator/blocks/rows.hpp"

namespace quatrot {

/// The rows of x^2, without the columns below `cut` or from `top` up.
Rows square_rows(Circuit& circuit, const Bits& x, int cut, int top);

/// Those of 2xy likewise, where `digits` is x recoded with its top sign.
Rows product_rows(Netlist& netlist, const Digits& digits, const Bits& y, int cut, int top);

/// The sum of the rows' sign weights. As a bias, it leaves a carry-save squarer with no constant.
Integer square_sign_weights(int width, int cut);

}  // namespace quatrot
