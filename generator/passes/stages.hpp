#pragma once

#include "generator/blocks/circuit.hpp"

namespace quatrot {

/// Gives every cell a stage from 0 to `registers`, and inserts those. It finds the shortest clock
/// period that so many ranks allow, and within that period puts each rank where it holds the fewest
/// bits. Ranks that would not shorten the period go to the outputs, then to the inputs. Returns the
/// period.
int pipeline(Circuit& circuit, int registers);

}  // namespace quatrot
