// Rounding adds half an LSB to nine entries, and unit input adds or takes 1. The entries are linear
// in the leaves, and a leaf has room for a constant among its rows, so neither needs an adder.
#pragma once

#include <map>
#include <set>

#include "generator/passes/plan.hpp"

namespace quatrot {

struct Constants {
  /// No hardware adds the graph's ones, and 1 - x is built as ~x. That needs a known truncation
  /// column, and so fixed formats.
  bool folds_ones = false;
  std::set<int> carried;         ///< These sums take a carry in.
  std::map<int, int> deviation;  ///< Those two put each node off by this many of its lowest bit.
  std::map<int, Expression> biases;  ///< The key is a leaf node.
  Expression late_half;              ///< The rounding must still add this.
};

Constants constants_for(const Technology& technology, const Graph& graph, const Plan& plan);

}  // namespace quatrot
