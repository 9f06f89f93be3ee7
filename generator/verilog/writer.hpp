#pragma once

#include <string>

#include "generator/ir/netlist.hpp"

namespace quatrot {

struct NetlistText {
  std::string body;     ///< The statements of the top module, which has `clk` and `ce` if need be.
  std::string modules;  ///< The blocks and the library.
};

/// Writes a pipelined netlist. Other modules' names begin with `unit_name`.
NetlistText write_netlist(const Netlist& netlist, const std::string& unit_name);

}  // namespace quatrot
