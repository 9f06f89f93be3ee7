// Proves a unit of `--serial`, whose control does not depend on its data.
#pragma once

#include "proof/logic/circuit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::proof {

/// Shows that the unit keeps the handshake and its timing after any reset, and that each sample
/// comes out once, with the right results. The source must hold a sample until s_axis_tready.
void check_serial(const Spec& spec, Circuit unit);

}  // namespace quatrot::proof
