// A pipelined unit is proved in three parts: its core's timing, any shell, and the arithmetic.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Pipelined& kind, Prover& prover);

}  // namespace quatrot::proof
