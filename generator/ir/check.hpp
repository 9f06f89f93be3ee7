// The checker finds a malformed netlist before any Verilog is written from it.
#pragma once

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Throws `std::logic_error` for a cell whose operands have the wrong widths, or come from a later
/// cell, another submodule or another stage, and for a name that is taken twice.
void check(const Netlist& netlist);

}  // namespace quatrot
