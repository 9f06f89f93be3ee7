// Each kind of cell is written as one Verilog statement or instance.
#pragma once

#include <string>
#include <vector>

#include "generator/verilog/library.hpp"
#include "generator/verilog/signals.hpp"

namespace quatrot {

/// Declares a cell's results, and drives them. It does not take registers or a submodule's ports.
std::string statement_of(const Netlist& netlist, const Cell& cell, Signals& signals,
                         ModuleLibrary& library);

/// Writes `wire` or `reg` lines for these nets. Neighbours of one type share a line.
std::string declarations_of(const Netlist& netlist, const char* kind, const std::vector<int>& nets,
                            Signals& signals);

}  // namespace quatrot
