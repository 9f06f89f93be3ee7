// The top module of a chained unit must give each sample's v to the dot products together with the
// matrix of its own q. The two parts are closed boxes here, and are proved by themselves.
#pragma once

#include <string>

#include "generator/spec/kind.hpp"
#include "proof/logic/circuit.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// These are keys of the design.
struct ChainedModules {
  std::string matrix;
  std::string dots;
};

/// Shows that, and that each part has a source that holds its sample until it is taken.
ChainedModules check_link(const Spec& spec, const kind::Chained& kind, const Design& design);

/// In a unit that keeps its matrix, `keeps` loads the kept q. `differs` is its comparator.
struct KeptQ {
  Literal differs = low;
  Literal keeps = low;
};

/// Finds those two, and makes the comparator a free input.
KeptQ cut_at_kept_q(const Spec& spec, Circuit& unit);

}  // namespace quatrot::proof
