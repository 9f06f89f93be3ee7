#pragma once

#include <array>

#include "sim/proof/datapath.hpp"

namespace quatrot::proof {

/// Shows that each entry is its combination of the blocks' outputs, rounded and limited, and that
/// the overflow flag is right, for all outputs within their ranges. If the unit `drops_columns`, it
/// returns the bound that it showed, in units of the exact value's last bit, and otherwise 0.
Int check_entries(const Spec& spec, const Datapath& datapath,
                  const std::array<Combination, 9>& combinations, bool show_progress);

}  // namespace quatrot::proof
