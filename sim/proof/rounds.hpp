#pragma once

#include "sim/proof/journey.hpp"

namespace quatrot::proof {

/// Shows that a unit with shared squarers keeps its latency and its rate, hands on each sample once
/// and in order, and takes each through the whole journey, under any stalls, resets and neighbours.
void check_rounds(const Spec& spec, Circuit unit, const Journey& journey);

}  // namespace quatrot::proof
