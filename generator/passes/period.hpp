// How a datapath meets its clock.
#pragma once

#include <optional>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// What the logic round a datapath takes of each clock, in picoseconds.
struct Surroundings {
  int arrival = 0;  ///< The inputs settle this long after the clock's edge.
  int setup = 0;    ///< The outputs are due this long before the next.
  /// This is 1 if bare registers drive the inputs, and 2 for the weaker kind that has a reset.
  int input_load_factor = 0;
  int least_period = 0;  ///< The control allows no shorter one.
};

struct Clocking {
  int registers = 0;        ///< Ranks of them, in all.
  bool at_inputs = false;   ///< One of those must take the inputs directly.
  bool at_outputs = false;  ///< One must drive the outputs.
  std::optional<int> period{};
  Surroundings outside{};
};

/// Of the datapath of that unit.
Clocking clocking_for(const Spec& spec, const Technology& technology);

/// The longest path of a netlist that has its registers.
int period_of(const Netlist& netlist, const Technology& technology, const Clocking& clocking);

}  // namespace quatrot
