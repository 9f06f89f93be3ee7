#pragma once

#include "quatrot/spec.hpp"
#include "sim/sweep/gates/library.hpp"

namespace quatrot::sweep {

/// What `--frequency` needs of a library. A mapper that saves area takes the smallest cell for each
/// function, so `gate` is the mean of their slowest arcs, with each driving three of its like.
/// `flip_flop` is clock-to-output and setup. Throws `Error` if the library lacks either kind.
CellDelays delays_of(const Library& library);

}  // namespace quatrot::sweep
