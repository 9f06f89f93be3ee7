// From the graph to cells.
#pragma once

#include <array>
#include <vector>

#include "generator/passes/plan.hpp"

namespace quatrot {

using Components = std::array<Bits, 4>;

/// Declares the ports q0 to q3, and returns the bits of them that the plan uses.
Components take_components(Netlist& netlist, const Plan& plan);

/// Builds the whole graph in parallel, and drives r00 to r22 and `overflow`, which stays low
/// unless `may_overflow`.
void lower(Circuit& circuit, const Spec& spec, const Graph& graph, const Plan& plan,
           const Components& q, bool may_overflow = true);

}  // namespace quatrot
