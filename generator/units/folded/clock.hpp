// The control of a shared datapath takes its share of the clock.
#pragma once

#include "generator/passes/period.hpp"

namespace quatrot {

Surroundings step_control_delays(const Timing& timing, Reset reset);

}  // namespace quatrot
