// A Unit is finished hardware, of which only the Verilog is still to be written.
#pragma once

#include <string>
#include <vector>

#include "generator/passes/period.hpp"

namespace quatrot {

/// The cells of one module, with their registers in place.
struct ClockedNetlist {
  std::string title;  ///< The dump of a unit with several netlists calls it this.
  Netlist netlist;
  int latency = 0;
  Surroundings outside{};
  std::string schedule{};  ///< Shared hardware has this table in a comment.
  int instances = 1;       ///< The unit has so many of its module.
};

/// These sentences go into the header.
struct Description {
  std::string hardware;
  std::string accuracy;
  std::string vector_accuracy{};
  double entry_error = 0;  ///< No entry of the matrix is off by more LSB than this.
};

struct Unit {
  /// They are in the order in which the data flows, so the last one drives the outputs.
  std::vector<ClockedNetlist> netlists;
  Description description;
  /// A loop's writer adds these products to the cells. Each has the widths of its operands.
  std::vector<std::pair<int, int>> written_products{};
};

}  // namespace quatrot
