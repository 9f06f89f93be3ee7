// A datapath must meet its clock together with the logic round it.
#pragma once

#include <optional>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// The logic round a datapath takes these parts of each clock, in picoseconds.
struct Surroundings {
  int arrival = 0;  ///< The inputs settle this long after the clock's edge.
  int setup = 0;    ///< The outputs are due this long before the next.
  /// This is 1 if bare registers drive the inputs, and 2 for the weaker kind that has a reset.
  int input_load_factor = 0;
  int least_period = 0;  ///< The control allows no shorter one.
};

struct Clocking {
  int registers = 0;        ///< Every path has this many pipeline registers.
  bool at_inputs = false;   ///< One of those must take the inputs directly.
  bool at_outputs = false;  ///< One must drive the outputs.
  std::optional<int> period{};
  Surroundings outside{};
  bool balances = false;  ///< Spare registers divide the logic even where one cell sets the period.
};

/// Returns the period that `--frequency` asks for, less the technology's margin, if there is one.
std::optional<int> target_period(const Spec& spec, const Technology& technology);

/// Returns the delay of the longest path in a netlist that has its registers.
int period_of(const Netlist& netlist, const Technology& technology, const Surroundings& outside);

}  // namespace quatrot
