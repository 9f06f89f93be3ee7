// Yosys's cells, as one-bit operations.
#pragma once

#include <map>
#include <string>

#include "sim/proof/design.hpp"

namespace quatrot::proof {

struct Cell {
  std::string type;
  std::map<std::string, Nets> pins{};
  std::map<std::string, std::string> parameters{};  ///< In binary, highest bit first.
  std::size_t line = 0;
};

/// A Yosys selection of all cells but the common word-level ones that `add_cell` takes as they are.
/// Yosys would take most of a proof's time to map these to gates, and write the gates out.
std::string cells_to_map();

/// Throws `Unproved` for a latch, a falling-edge register or a cell of any unknown type.
void add_cell(Module& module, const Cell& cell);

/// The `source_name` of a `product_module`. No module of a file can have it.
inline constexpr const char* product_module_name = "*";

/// Whether the cell is a `*` of two variables.
bool is_product(const Cell& cell);

/// A signed multiplier of which that cell is an instance, once its pins have been changed to fit.
Module product_module(Cell& cell);

}  // namespace quatrot::proof
