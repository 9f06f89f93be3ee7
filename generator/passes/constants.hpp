// Rounding adds half an LSB to nine entries, and unit input adds or takes 1. The entries are linear
// in the leaves, and a leaf has room for a constant among its rows, so neither needs an adder.
#pragma once

#include <map>
#include <set>

#include "generator/passes/plan.hpp"

namespace quatrot {

struct Constants {
  /// No hardware adds the graph's ones, and 1 - x is built as ~x. That needs the column of the cut,
  /// and so fixed formats.
  bool folds_ones = false;
  std::set<int> carried;             ///< The sums that take a carry in.
  std::map<int, int> deviation;      ///< By node: what those two leave it off by, over 2^cut.
  std::map<int, Expression> biases;  ///< By leaf.
  Expression late_half;              ///< What is left for the rounding to add.
};

Constants constants_for(const Technology& technology, const Graph& graph, const Plan& plan);

}  // namespace quatrot
