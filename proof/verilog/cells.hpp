// Yosys's cells, as one-bit operations.
#pragma once

#include <optional>

#include "proof/verilog/design.hpp"

namespace quatrot::proof {

struct YosysCell {
  std::string type;
  std::map<std::string, Nets> pins{};
  std::map<std::string, std::string> parameters{};  ///< Each is binary, highest bit first.
  std::size_t line = 0;
};

/// Selects, in Yosys, all cells but the common word-level ones that `add_cell` takes as they are.
/// Yosys would take most of a proof's time to map these to gates, and write the gates out.
std::string cells_to_map();

/// Throws `Unproved` for a latch, a falling-edge register or a cell of any unknown type.
void add_cell(Module& module, const YosysCell& cell);

/// A `product_module` has this `source_name`, which no module of a file can have.
inline constexpr const char* product_module_name = "*";

/// If the cell is a `*` of two variables, returns a signed multiplier, and changes the cell's pins
/// to make it an instance of that.
std::optional<Module> product_module(YosysCell& cell);

}  // namespace quatrot::proof
