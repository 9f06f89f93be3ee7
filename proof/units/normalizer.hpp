// The parallel normaliser is proved up to u, which then goes through the proof of a matrix for unit
// input.
#pragma once

#include "proof/arithmetic/datapath.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

/// The proof tries every lambda, which has up to 17 bits more than this.
inline constexpr int max_proved_out_frac = 17;

/// Throws `Unproved` at once for a normaliser that is too wide, or whose text is of an older kind.
void check_provable_normalizer(const Spec& spec, const ProofOptions& options);

/// Takes the steps from q to u. Returns the layer that follows, and leaves just that in `datapath`.
LayerEquations prove_normalizer(Prover& prover, Datapath& datapath,
                                const std::function<Datapath()>& cut_matrix);

}  // namespace quatrot::proof
