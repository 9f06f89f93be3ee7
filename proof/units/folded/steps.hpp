// A folded unit is proved by tracing one sample through it, and showing that every sample takes
// that way.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Folded& kind, Prover& prover);

}  // namespace quatrot::proof
