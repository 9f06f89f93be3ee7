// A cell whose columns lie in several stages is cut into one slice for each.
#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Gives each cell its stage, and slices one whose columns have several. `stages` is indexed by
/// cell and column, and never falls within a cell. Sliced nets keep their numbers, but nothing
/// reads them: the `results` too follow their bits into the slices.
void slice_by_stage(Netlist& netlist, const std::vector<std::vector<int>>& stages,
                    std::vector<Bits>& results);

}  // namespace quatrot
