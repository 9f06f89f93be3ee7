// Parts a rotating unit into its two layers. The entries, as the multipliers of the dot products
// take them, are the cut points.
#pragma once

#include "proof/arithmetic/datapath.hpp"

namespace quatrot::proof {

/// Takes the dot products out of the datapath of a module with these input fields, and returns them
/// with the entries as free inputs. What is left has the entries as its outputs.
Datapath split_off_dots(const LayerEquations& layer, const Fields& fields, const Design& design,
                        Datapath& unit);

/// Shows that what is left of the core behind a kept matrix only passes its inputs on.
void check_passed_on(const Function& rest);

}  // namespace quatrot::proof
