#pragma once

#include <string>

#include "generator/verilog/library.hpp"
#include "generator/verilog/signals.hpp"

namespace quatrot {

/// Declares the results of a cell, and drives them. Not for registers, or the ports of a block.
std::string statement_of(const Netlist& netlist, const Cell& cell, Signals& signals,
                         Library& library);

/// `wire` or `reg` lines for these nets. Neighbours of one type share a line.
std::string declarations_of(const Netlist& netlist, const char* kind, const std::vector<int>& nets,
                            Signals& signals);

}  // namespace quatrot
