#pragma once

#include <string>

#include "generator/ir/netlist.hpp"
#include "generator/verilog/library.hpp"
#include "generator/verilog/signals.hpp"

namespace quatrot {

struct NetlistText {
  std::string body;     ///< These statements go into the top module, which supplies `clk` and `ce`.
  std::string modules;  ///< These are the blocks and the library.
};

/// Writes a pipelined netlist. Other modules' names begin with `unit_name`.
NetlistText write_netlist(const Netlist& netlist, const std::string& unit_name);

/// Declares a cell's results, and drives them. It does not take registers or a block's ports.
std::string statement_of(const Netlist& netlist, const Cell& cell, Signals& signals,
                         Library& library);

/// Writes `wire` or `reg` lines for these nets. Neighbours of one type share a line.
std::string declarations_of(const Netlist& netlist, const char* kind, const std::vector<int>& nets,
                            Signals& signals);

}  // namespace quatrot
