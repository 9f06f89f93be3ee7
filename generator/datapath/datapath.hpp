// From the graph to cells, between the ports q0..q3 and r00..r22.
#pragma once

#include <array>

#include "generator/blocks/circuit.hpp"
#include "generator/blocks/word.hpp"
#include "generator/datapath/plan.hpp"

namespace quatrot {

/// With every width a Verilog expression in the unit's parameters.
Netlist generic_datapath(const Spec& spec, const Graph& graph);

/// Declares the widths that it uses: SUM, FULL, and where they apply, USED and DROP.
std::string width_parameters(const Spec& spec, const Graph& graph);

/// With every word as narrow as its range allows.
Netlist sized_datapath(const Spec& spec, const Graph& graph);

/// The nine entries plus the plan's offset, for any four signed words from column 0.
std::array<Word, 9> sized_entries(Circuit& circuit, const Graph& graph, const Plan& plan,
                                  const std::array<Word, 4>& q);

/// The nodes with every sum of components ahead of the squares, and those ahead of the rest.
std::vector<int> building_order(const Graph& graph);

/// Puts a heading above the node's hardware, if it is the first of its kind.
void introduce(Netlist& netlist, const Graph& graph, int id);

}  // namespace quatrot
