// These steps prove the arithmetic of a unit whose squarers and multipliers are modules. Each kind
// of unit says how its datapath is cut at those modules.
#pragma once

#include <functional>

#include "proof/arithmetic/datapath.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

/// Compares the prover's `function` with the golden model, which finds most faults at once.
void compare_with_model(Prover& prover);

/// Proves the matrix. `cut_matrix` gives a datapath from q to the entries.
void prove_matrix(Prover& prover, const std::function<Datapath()>& cut_matrix);

/// Proves both layers of a rotator. `cut_dots` is called first, and gives the dot products.
void prove_rotation(Prover& prover, const std::function<Datapath(const LayerEquations&)>& cut_dots,
                    const std::function<Datapath()>& cut_matrix);

}  // namespace quatrot::proof
