// These steps prove the timing of a core, which is a pipeline with plain ports.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

/// Shows the latency of the results and the effect of ce. Returns the results as a function.
Function prove_core_latency(Prover& prover, const Core& core, const Signature& signature,
                            const Circuit& circuit);

/// Shows that out_valid marks just those results.
void prove_core_valid(Prover& prover, const Core& core, Circuit circuit);

}  // namespace quatrot::proof
