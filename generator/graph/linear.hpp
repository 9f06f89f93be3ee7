// Past the squarers the graph is linear. That gives each node's range and error, and lets a
// constant that the entries need be moved back into the squarers, where it costs no adder.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot {

struct LinearForm {
  std::map<int, int> leaves;  ///< How many times each leaf node is counted.
  int ones = 0;
};

/// By node. Those ahead of the squarers are empty.
std::vector<LinearForm> linear_forms(const Graph& graph);

/// The most times that any entry counts the errors of leaves of this kind.
int error_weight(const Graph& graph, Op leaf);

/// A number for each leaf node, so that each entry grows by `wanted`. Where that leaves a leaf
/// free, it gets `spare`.
std::map<int, int> leaf_biases(const Graph& graph, const std::vector<int>& wanted, int spare = 0);

}  // namespace quatrot
