// Each squarer and multiplier of a unit is proved by itself.
#pragma once

#include <string>

#include "proof/arithmetic/datapath.hpp"
#include "proof/options.hpp"

namespace quatrot::proof {

/// Finds each block's `BlockAccuracy`: by trying every input where that is quick, else by algebra,
/// and by trial after all if that fails and the inputs are not too many. Unless the layer
/// `drops_columns`, each error must be a constant. Returns how many took each way, as text.
std::string check_blocks(const LayerEquations& layer, const Design& design, Datapath& datapath,
                         const ProofOptions& options);

}  // namespace quatrot::proof
