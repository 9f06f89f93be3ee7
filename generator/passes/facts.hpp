#pragma once

#include <string>

#include "generator/passes/plan.hpp"

namespace quatrot {

/// These return the header's sentences on a graph's arithmetic.
std::string operations_text(const Graph& graph, const Technology& technology);

std::string rounding_text(const Graph& graph, const Plan& plan);

}  // namespace quatrot
