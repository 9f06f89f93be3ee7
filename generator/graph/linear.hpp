// Past its squarers a graph is linear. That gives each node's range and error, and lets a constant
// that the outputs need be moved back into the squarers, where it costs no adder.
#pragma once

#include <map>
#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot {

/// A linear form gives a node as a sum of leaves and of the constant 1.
struct LinearForm {
  std::map<int, int> leaves;  ///< This says how often each leaf or addend is counted.
  int ones = 0;
};

/// Returns the form of each node. Those ahead of the squarers are empty.
std::vector<LinearForm> linear_forms(const Graph& graph);

/// Returns the most times that any entry counts the errors of leaves of this kind.
int error_weight(const Graph& graph, Op leaf);

/// Returns a bias for each leaf node, such that each entry grows by `wanted`. A leaf whose bias
/// this does not determine gets `spare`.
std::map<int, int> leaf_biases(const Graph& graph, const std::vector<int>& wanted, int spare = 0);

}  // namespace quatrot
