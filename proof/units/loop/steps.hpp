// A loop is proved in two parts: its multipliers, and then the walk through its states.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Loop& kind, Prover& prover);

/// Takes those two steps for a module of the prover's design.
void prove_loop(const kind::Loop& kind, Prover& prover, const std::string& module);

}  // namespace quatrot::proof
