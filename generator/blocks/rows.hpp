// A square or a product is a sum of rows, one for each radix-4 digit.
#pragma once

#include "generator/blocks/bit_heap.hpp"
#include "generator/blocks/digits.hpp"

namespace quatrot {

/// Builds the radix-4 rows of x^2, without the columns below `truncation_column` or from `top` up.
BitHeap square_rows(BuildContext& context, const Bits& x, int truncation_column, int top);

/// Builds the rows of xy likewise, where `digits` is x recoded with its top sign. A `y` that starts
/// in column 1 gives twice the product.
BitHeap product_rows(Netlist& netlist, const Digits& digits, const Word& y, int truncation_column,
                     int top);

/// Sums the rows' sign weights. As a bias, that leaves a carry-save squarer with no constant.
Integer square_sign_weights(int width, int truncation_column);

}  // namespace quatrot
