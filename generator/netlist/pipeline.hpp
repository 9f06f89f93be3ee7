#pragma once

#include "generator/netlist/netlist.hpp"

namespace quatrot {

/// Gives every cell a stage from 0 to `registers`. It finds the shortest clock period that so many
/// ranks allow, and within that period puts each rank where it holds the fewest bits. Ranks that
/// would not shorten the period go to the outputs, then to the inputs. Returns the period.
int pipeline(Netlist& netlist, int registers);

}  // namespace quatrot
