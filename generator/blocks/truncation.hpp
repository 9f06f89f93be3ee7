// How many low columns a faithful unit can leave out, from a bound that holds for every input.
#pragma once

#include "generator/graph/graph.hpp"
#include "generator/ir/expression.hpp"

namespace quatrot {

/// Every row of a square or product is rounded down to a multiple of 2^cut.
struct Truncation {
  int column = 0;
  int loss = 0;                    ///< The most that the rows lose together, in quarters of 2^cut.
  int compensation = 0;            ///< Times 2^cut: added to put the error on both sides of zero.
  Expression column_expression{};  ///< The cut again, as it follows parameters.

  /// The most that the result is off either way, in quarters of 2^cut.
  [[nodiscard]] int worst() const;
  /// Of the result minus the true value, in units of column 0.
  [[nodiscard]] Range error() const;
};

/// `leaf` is Op::square or Op::twice_product.
Truncation truncation_at(Op leaf, const Expression& column);
Expression compensation_at(Op leaf, const Expression& column);

/// The deepest cut at which `weight` such errors stay under half of 2^dropped_bits.
Truncation deepest_truncation(Op leaf, int weight, const Expression& dropped_bits);

/// Half an output LSB can be shared out among the squarers when this many bits are dropped.
inline constexpr int least_bits_to_fold = 3;

}  // namespace quatrot
