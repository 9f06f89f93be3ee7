#pragma once

#include "quatrot/spec.hpp"
#include "sim/sweep/gates/library.hpp"

namespace quatrot::sweep {

/// What `--frequency` needs of a library. Mapping for area takes mostly inverting gates of two to
/// four inputs, and the smallest for each function. `gate` is the mean of all their arcs, with
/// each driving three of its like. `flip_flop` is clock-to-output and setup. Throws `Error` if the
/// library lacks either kind.
CellDelays delays_of(const Library& library);

}  // namespace quatrot::sweep
