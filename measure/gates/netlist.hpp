// A mapped netlist is read from the BLIF that Yosys writes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::measure {

using Net = std::uint32_t;
inline constexpr Net net_low = 0;
inline constexpr Net net_high = 1;
inline constexpr Net net_undefined = 2;  ///< Nothing drives it. It stands for an x.

struct Instance {
  std::string type;
  std::map<std::string, Net> pins;
};

/// A netlist is one flat module of cells.
struct Netlist {
  std::size_t net_count = 0;
  std::map<std::string, std::vector<Net>> ports;  ///< The lowest bit comes first.
  std::vector<Instance> instances;

  /// Counts the instances whose type starts with `prefix`.
  [[nodiscard]] int count(std::string_view prefix) const;
};

/// This Yosys command writes what `parse_blif` reads. A file name follows it.
inline constexpr const char* write_netlist_command = "write_blif -icells -conn -impltf -noalias";

Netlist parse_blif(std::string_view text);

}  // namespace quatrot::measure
