// Past the squarers the graph is linear. That gives each node's range and error, and lets a
// constant that the entries need be moved back into the squarers, where it costs no adder.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "generator/graph/graph.hpp"
#include "generator/integer.hpp"

namespace quatrot {

struct LinearForm {
  std::map<int, int> leaves;  ///< How many times each leaf node is counted.
  int ones = 0;
};

/// By node. Those ahead of the squarers are empty.
std::vector<LinearForm> linear_forms(const Graph& graph);

/// The most times that any entry counts the errors of leaves of this kind.
int error_weight(const Graph& graph, Op leaf);

/// A constant for each leaf node, so that each entry grows by `wanted`. Where that leaves a leaf
/// free, it gets its `preferred` constant, or 0.
std::map<int, Integer> leaf_biases(const Graph& graph, const std::array<Integer, 9>& wanted,
                                   const std::map<int, Integer>& preferred = {});

}  // namespace quatrot
