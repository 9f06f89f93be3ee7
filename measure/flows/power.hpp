// The energy of a result is counted in a gate-level simulation.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "measure/flows/rotations.hpp"
#include "measure/flows/tool.hpp"
#include "measure/gates/library.hpp"
#include "measure/gates/netlist.hpp"

namespace quatrot::measure {

inline constexpr std::size_t power_results = 1000;  ///< A slow unit gives fewer.

/// These figures are for each result, at full throughput.
struct Energy {
  double picojoules = 0;  ///< Each toggle, glitches included, costs half of C times V squared.
  double glitch_picojoules = 0;
  double toggles = 0;
  /// The cells spend this on top of `picojoules`. It is empty unless the library gives it for all.
  std::optional<double> internal_picojoules;
};

/// Streams the first rotations through the mapped unit, again from the start if they are few.
/// Throws `StepFailure` if a result differs from the golden model's, or the deadline passes.
Energy measure_energy(const Spec& spec, const Netlist& netlist, const Library& library,
                      const std::vector<Rotation>& rotations, const Deadline& deadline = {});

}  // namespace quatrot::measure
