// What the header says of a graph's arithmetic, as sentences.
#pragma once

#include <string>

#include "generator/passes/plan.hpp"

namespace quatrot {

/// "10 squarers, 0 multipliers, 25 additions."
std::string operations_text(const Graph& graph, const Technology& technology);

std::string rounding_text(const Graph& graph, const Plan& plan);

}  // namespace quatrot
