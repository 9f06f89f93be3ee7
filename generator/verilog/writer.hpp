// The writer turns a netlist into statements, and its submodules into modules.
#pragma once

#include <string>

#include "generator/ir/netlist.hpp"
#include "generator/verilog/library.hpp"

namespace quatrot {

/// Writes the netlists of one file. The names of their modules begin with `unit_name`.
class NetlistWriter {
 public:
  explicit NetlistWriter(const std::string& unit_name) : library_(unit_name) {}

  /// Returns statements for a module that supplies the ports, `clk` and `ce`.
  std::string statements(const Netlist& netlist);

  /// Returns the submodules and the library modules that all those statements need.
  [[nodiscard]] std::string modules() const { return library_.text(); }

 private:
  ModuleLibrary library_;
  std::map<std::string, std::string> by_text_;  // Submodules that come out alike share a module.
};

}  // namespace quatrot
