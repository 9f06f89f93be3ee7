#pragma once

#include <string>

#include "generator/ir/netlist.hpp"
#include "generator/verilog/library.hpp"
#include "generator/verilog/signals.hpp"

namespace quatrot {

/// Writes the netlists of one file. The names of their modules begin with `unit_name`.
class NetlistWriter {
 public:
  explicit NetlistWriter(const std::string& unit_name) : library_(unit_name) {}

  /// Returns statements for a module that supplies the ports, `clk` and `ce`.
  std::string statements(const Netlist& netlist);

  /// Returns the blocks and the library modules that all those statements need.
  [[nodiscard]] std::string modules() const { return library_.text(); }

 private:
  Library library_;
  std::map<std::string, std::string> by_text_;  // Blocks that come out alike share a module.
};

/// Declares a cell's results, and drives them. It does not take registers or a block's ports.
std::string statement_of(const Netlist& netlist, const Cell& cell, Signals& signals,
                         Library& library);

/// Writes `wire` or `reg` lines for these nets. Neighbours of one type share a line.
std::string declarations_of(const Netlist& netlist, const char* kind, const std::vector<int>& nets,
                            Signals& signals);

}  // namespace quatrot
