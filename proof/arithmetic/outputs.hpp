// The logic after the blocks: the sums, the rounding, the limits and the overflow flag.
#pragma once

#include <vector>

#include "proof/arithmetic/datapath.hpp"

namespace quatrot::proof {

/// Shows that each output is its combination of the blocks' outputs, rounded and limited, and that
/// the overflow flag is right, for all outputs within their ranges. If the layer `drops_columns`,
/// returns the bound that it showed, in units of the exact value's last bit, and otherwise 0.
Int check_outputs(const LayerEquations& layer, const Datapath& datapath,
                  const std::vector<Combination>& combinations, bool show_progress);

}  // namespace quatrot::proof
