// The shell of a unit that keeps its matrix starts that matrix for each new q, and holds the sample
// meanwhile.
#pragma once

#include "proof/logic/circuit.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// Returns the shell with its core as the first box, and the matrix as the second.
Circuit kept_shell_of(const Spec& spec, const Design& design);

/// Shows that the shell keeps its timing, that it hands on every sample once, in order and
/// unchanged, and that each sample meets the matrix of its own q. The matrix must be done
/// `matrix_clocks` after its start.
void check_kept_intake(const Spec& spec, const Design& design, int matrix_clocks);

}  // namespace quatrot::proof
