#pragma once

#include <string>

#include "generator/ir/netlist.hpp"

namespace quatrot {

struct NetlistText {
  std::string body;     ///< These statements go into the top module, which supplies `clk` and `ce`.
  std::string modules;  ///< These are the blocks and the library.
};

/// Writes a pipelined netlist. Other modules' names begin with `unit_name`.
NetlistText write_netlist(const Netlist& netlist, const std::string& unit_name);

}  // namespace quatrot
