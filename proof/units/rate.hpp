// A unit's rate is shown on its gates, with a source that always offers and a sink that always
// takes.
#pragma once

#include "generator/spec/kind.hpp"
#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// Shows from the reset on that no two results are further apart than the rates allow, whatever the
/// data. `differs` is an input of the logic, or its inverse, that says that the q on offer is not
/// the kept one, and `keeps` loads it. Both are `low` if no q is kept. Returns what it found, as
/// text.
std::string check_rate(const Spec& spec, const Circuit& unit, const Rates& rates,
                       Literal differs = low, Literal keeps = low);

}  // namespace quatrot::proof
