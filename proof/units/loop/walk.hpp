// Proves a loop, whose control does not depend on its data, by walking through all its states.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/loop/multipliers.hpp"

namespace quatrot::proof {

/// Shows that the loop keeps its handshakes and their timing after any reset, and that each sample
/// comes out once, with the right results. The source must hold a sample until s_axis_tready.
/// Returns the number of states.
std::size_t check_loop(const Spec& spec, const kind::Loop& loop, const LoopCircuit& unit);

}  // namespace quatrot::proof
