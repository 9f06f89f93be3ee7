// The header of a file describes a graph's arithmetic in these sentences.
#pragma once

#include <string>

#include "generator/passes/plan.hpp"

namespace quatrot {

/// Counts the squarers, multipliers and additions.
std::string operations_text(const Graph& graph, const Technology& technology);

/// Says how the entries are rounded, and from which exact value.
std::string rounding_text(const Graph& graph, const Plan& plan);

/// Bounds the error of y. `entry_error` is the `error_bound` of the matrix.
std::string vector_error_text(const Spec& spec, const Graph& graph, const Plan& plan,
                              double entry_error);

}  // namespace quatrot
