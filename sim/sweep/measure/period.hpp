#pragma once

#include <optional>
#include <string>

#include "sim/sweep/measure/asic.hpp"

namespace quatrot::sweep {

/// That of the `sta` on PATH; empty if there is none, or if it is some other program.
std::optional<std::string> opensta_version();

/// The shortest clock period by OpenSTA, to the picosecond, with clock-to-output and setup times.
/// Inputs change at the clock's edge, and outputs are due at the next. Empty if there is no port
/// `clk`. Throws `StepFailure`, or `Error` if OpenSTA is missing.
std::optional<double> clock_period_ps(const MappedUnit& unit,
                                      const Library& library = load_library(),
                                      const Deadline& deadline = {});

}  // namespace quatrot::sweep
