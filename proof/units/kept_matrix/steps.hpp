// A unit that keeps its matrix is proved module by module: the core, the matrix, the shell, and
// then the arithmetic of both layers.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::KeptMatrix& kind, Prover& prover);

}  // namespace quatrot::proof
