// Holds a unit with shared squarers to its rounds, and each sample to the symbolic trace.
#pragma once

#include "proof/units/folded/trace.hpp"

namespace quatrot::proof {

/// Shows that the unit keeps its latency and its rate, hands on each sample once and in order, and
/// takes each through the whole trace, under any stalls, resets and neighbours.
void check_rounds(const Spec& spec, Circuit unit, const SymbolicTrace& trace);

}  // namespace quatrot::proof
