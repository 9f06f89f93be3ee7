// The module NAME_matrix, in which a rotating unit with shared squarers keeps its matrix.
#pragma once

#include "proof/arithmetic/function.hpp"

namespace quatrot::proof {

struct MatrixRun {
  Function function;
  int clocks = 0;  ///< `done` rises so many clocks after `start`.
};

/// Builds the outputs that follow a pulse of `start`, from any state and with q held. Shows that
/// `done` rises a fixed time later, and that nothing changes afterwards. `visit` sees each clock
/// before that.
MatrixRun run_matrix(const Spec& spec, const Circuit& matrix, const Visitor& visit = {});

/// Returns the function of the whole unit, from those of its two modules.
Function composed(const Spec& spec, Function matrix, const Function& core);

}  // namespace quatrot::proof
