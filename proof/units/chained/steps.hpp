// A chained unit is proved as its link, its matrix unit and its loop. Then its rate is shown whole.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/units/prover.hpp"

namespace quatrot::proof {

void prove_unit(const kind::Chained& kind, Prover& prover);

}  // namespace quatrot::proof
