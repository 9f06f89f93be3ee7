// Rounding adds half an LSB to each entry, and unit input adds or subtracts 1. The entries are
// linear in the leaves, and a leaf has room for a constant among its rows. So these constants
// become biases of the leaves, and need no adder.
#pragma once

#include <map>
#include <set>

#include "generator/passes/plan.hpp"

namespace quatrot {

struct Constants {
  /// The graph's constant 1s are biases too, so x - 1 is just x, and 1 - x is ~x. This needs a
  /// known truncation column, so it is false where the formats are parameters.
  bool folds_ones = false;
  std::set<int> carried;  ///< The adders of these nodes take a carry in of 1.
  /// Each ~x and each carry changes the nodes behind it. This is the total for each node, in units
  /// of its lowest bit.
  std::map<int, int> deviation;
  std::map<int, Expression> biases;  ///< Each leaf node adds this.
  bool addends_round = false;  ///< The half LSB is a bit below each addend, and so in no bias.
  Expression late_half;        ///< This much of the half LSB is in no bias.
};

Constants constants_for(const Technology& technology, const Graph& graph, const Plan& plan);

}  // namespace quatrot
