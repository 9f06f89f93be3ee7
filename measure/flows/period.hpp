// OpenSTA measures the clock period of a unit in standard cells.
#pragma once

#include <optional>
#include <string>

#include "measure/flows/asic.hpp"

namespace quatrot::measure {

/// Returns nothing if the `sta` on PATH is missing, or is some other program.
std::optional<std::string> opensta_version();

/// Returns the shortest clock period by OpenSTA, with clock-to-output and setup times, or nothing
/// without a port `clk`. Inputs change at the clock's edge, and outputs are due at the next. Throws
/// `StepFailure`, or `Error` if OpenSTA is missing.
std::optional<double> clock_period_ps(const MappedUnit& unit,
                                      const Library& library = load_library(),
                                      const Deadline& deadline = {});

}  // namespace quatrot::measure
