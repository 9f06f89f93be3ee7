// Cells that work column by column can be cut between any two columns.
#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Gives each cell its stage, and cuts one whose columns have several. `stages` is by cell, then by
/// column, and never falls within a cell. Cut nets keep their numbers, but nothing reads them.
/// The `results` follow their bits into the slices.
void slice_by_stage(Netlist& netlist, const std::vector<std::vector<int>>& stages,
                    std::vector<Bits>& results);

}  // namespace quatrot
