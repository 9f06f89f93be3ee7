// Radix-4 squarers and multipliers of fixed widths.
#pragma once

#include <string>

#include "generator/blocks/circuit.hpp"
#include "generator/blocks/digits.hpp"
#include "generator/blocks/rows.hpp"
#include "generator/blocks/truncation.hpp"

namespace quatrot {

inline constexpr const char* square_method =
    "x^2 is the sum of 16^i * (d^2 + 8 * row) over the radix-4 digits d of x, which run from -1 to "
    "2. With h the bits of x above digit i, its row is ~h, 0, h or 2h.";

inline constexpr const char* product_method =
    "2xy is the sum of 2 * 4^i * d * y over the radix-4 digits d of x, which run from -1 to 2; the "
    "top one may be -2. A negative row is a complement and a carry.";

/// The rows of x^2, without the columns below `cut` or from `top` up.
Rows square_rows(Circuit& circuit, const Bits& x, int cut, int top);

/// Those of 2xy likewise, where `digits` is x recoded with its top sign.
Rows product_rows(Circuit& circuit, const Digits& digits, const Bits& y, int cut, int top);

struct Leaf {
  std::string name;
  Truncation truncation{};
  Integer bias = 0;  ///< Added to the result; a multiple of 2^cut.
  int most_columns = 0;
  bool stores_inverted = false;
};

/// The values that the block's result can take, for operands of these widths. A square has no `y`.
Range leaf_range(const Leaf& leaf, int x_width, int y_width = 0);

/// x^2 + bias, within the truncation's error, as a module with one input.
Word square_block(Circuit& circuit, const Leaf& leaf, const Bits& x);

/// 2xy + bias likewise.
Word product_block(Circuit& circuit, const Leaf& leaf, const Bits& x, const Bits& y);

/// The sum of the rows' sign weights. As a bias, it leaves a carry-save squarer with no constant.
Integer square_sign_weights(int width, int cut);

}  // namespace quatrot
