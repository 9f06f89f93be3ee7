// The logic round a core takes its share of the clock.
#pragma once

#include "generator/passes/period.hpp"

namespace quatrot {

/// Returns the delays round a core in an AXI-Stream shell.
Surroundings skid_buffer_delays(const Technology& technology);

/// Returns those round the core of a pipelined unit, with either interface.
Surroundings interface_delays(const Spec& spec, const Technology& technology);

}  // namespace quatrot
