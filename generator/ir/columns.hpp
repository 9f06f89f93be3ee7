#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// 1 for a cell that cannot be cut.
int columns_of(const Netlist& netlist, const Cell& cell);

/// The operands that those columns read. A carry between columns is not among them.
std::vector<Bits> operands_of(const Netlist& netlist, const Cell& cell, int from, int to);

}  // namespace quatrot
