// `--frequency` scales its delay model by two delays of the user's cell library.
#pragma once

#include "measure/gates/library.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::measure {

/// Returns what `--frequency` needs. Mapping for area takes mostly inverting gates of two to four
/// inputs, and the smallest for each function. `gate` is the mean of all their arcs, with each
/// driving three of its like. `flip_flop` is clock-to-output and setup of the smallest flip-flop
/// with the fewest set and reset pins. Throws `Error` if the library lacks either kind of cell, or
/// if `--delays` would refuse the result.
CellDelays delays_of(const Library& library);

}  // namespace quatrot::measure
