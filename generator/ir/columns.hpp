// A cell that works column by column can be sliced, so that a pipeline register falls inside it.
#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Counts the columns between which a cell can be sliced, or returns 1 if it cannot be.
int columns_of(const Netlist& netlist, const Cell& cell);

/// Returns the operands that those columns read. A carry between columns is not among them.
std::vector<Bits> operands_of(const Netlist& netlist, const Cell& cell, int from, int to);

}  // namespace quatrot
