// A serial unit has no squarer or multiplier to cut at, so one step proves its timing and its
// arithmetic together.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Serial& kind, Prover& prover);

}  // namespace quatrot::proof
