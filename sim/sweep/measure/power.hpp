#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/sweep/gates/library.hpp"
#include "sim/sweep/gates/netlist.hpp"
#include "sim/sweep/measure/rotations.hpp"
#include "sim/sweep/measure/tool.hpp"

namespace quatrot::sweep {

inline constexpr std::size_t power_results = 1000;

/// For each result, at full throughput.
struct Energy {
  double picojoules = 0;  ///< Half of C times V squared for each toggle, glitches included.
  double glitch_picojoules = 0;
  double toggles = 0;
  /// Spent inside the cells, on top of `picojoules`. Empty if the library does not give it for all.
  std::optional<double> internal_picojoules;
};

/// Streams the first rotations through the mapped unit, again from the start if they are few.
/// Throws `StepFailure` if a result differs from the golden model's, or the deadline passes.
Energy measure_energy(const Spec& spec, const Netlist& netlist, const Library& library,
                      const std::vector<Rotation>& rotations, const Deadline& deadline = {});

}  // namespace quatrot::sweep
