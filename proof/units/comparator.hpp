// A unit that keeps its matrix compares each q with the one that it has kept.
#pragma once

#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// Finds the shell's gate that tells whether two words differ, and makes it a free input. The
/// diagrams of an induction can then follow one bit of the words at a time.
Literal cut_at_comparator(Circuit& shell, const BitVector& offered, const BitVector& kept);

}  // namespace quatrot::proof
