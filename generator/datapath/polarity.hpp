#pragma once

#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot {

/// By node. An adder takes one operand inverted if it subtracts, and both inverted or neither if it
/// adds. These choices let each value be held in the one form that all its adders want.
struct Polarities {
  std::vector<bool> stores_inverted;
  std::vector<bool> works_inverted;
};

Polarities choose_polarities(const Graph& graph);

}  // namespace quatrot
