// Some carry chains cannot subtract, so each value is kept in the polarity that its adders want.
#pragma once

#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot {

/// Tells for each node whether its adder works on complements, so that all the adders of a value
/// want one polarity. A subtraction takes one operand inverted, and an addition both or neither.
std::vector<bool> inverted_adders(const Graph& graph);

}  // namespace quatrot
