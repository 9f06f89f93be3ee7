// No register can divide the loop of a serial unit, so its longest path sets the clock.
#pragma once

#include "generator/technology/technology.hpp"

namespace quatrot {

/// Returns the estimate in picoseconds.
int serial_period(const Spec& spec, const Technology& technology);

}  // namespace quatrot
