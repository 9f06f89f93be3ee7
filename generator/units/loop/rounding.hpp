// A loop rounds and limits its finished sums with the same cells as a parallel unit.
#pragma once

#include <string>

#include "generator/blocks/context.hpp"
#include "generator/spec/kind.hpp"

namespace quatrot {

/// Each lane's wires end in this. It is empty if the loop has one lane.
std::string lane_suffix(const kind::Loop& loop, int lane);

/// Tells whether the dot products are rounded just as the entries are, so that one circuit serves.
bool shares_rounding(const Spec& spec, const kind::Loop& loop);

/// Builds the entry `r` from `total`, or from `ratio` if the loop divides, and `y` from `dot`. Each
/// result has a flag, with _overflow after its name.
void lower_loop_rounding(BuildContext& context, const Spec& spec, const kind::Loop& loop);

}  // namespace quatrot
