// A faithful unit leaves out as many low columns as a bound that holds for every input allows.
#pragma once

#include <string>

#include "generator/graph/graph.hpp"
#include "generator/ir/expression.hpp"

namespace quatrot {

/// Every row of a square or product is rounded down to a multiple of 2^column.
struct Truncation {
  int column = 0;
  int loss = 0;          ///< The rows together lose at most this many quarters of 2^column.
  int compensation = 0;  ///< This many times 2^column is added, to centre the error on zero.
  Expression column_expression{};  ///< These are the same in terms of the parameters.
  Expression compensation_expression{};

  /// Returns the largest error either way, in quarters of 2^column.
  [[nodiscard]] int worst() const;
  /// Returns the range of the result minus the true value, in units of column 0.
  [[nodiscard]] Range error() const;
};

/// `leaf` is Op::square or Op::twice_product. The names of local parameters start with `prefix`.
Truncation truncation_at(Op leaf, const Expression& column, const std::string& prefix = "");

/// Finds the deepest truncation at which `weight` such errors stay under half of 2^dropped_bits.
Truncation deepest_truncation(Op leaf, int weight, const Expression& dropped_bits,
                              const std::string& prefix = "");

/// Half an output LSB can be shared out among the squarers when this many bits are dropped.
inline constexpr int least_bits_to_fold = 3;

}  // namespace quatrot
