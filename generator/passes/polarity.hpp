#pragma once

#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot {

/// By node, whether its adder works on complements. An adder takes one operand inverted if it
/// subtracts, and both or neither if it adds. This lets all the adders of a value want one form.
std::vector<bool> inverted_adders(const Graph& graph);

}  // namespace quatrot
