#pragma once

#include "sim/proof/datapath.hpp"

namespace quatrot::proof {

/// The model run of a `SymbolicTrace`, cut open at its squarers. Each use of one that the sample's
/// results depend on is a block of its own.
Datapath cut_at_uses(const Spec& spec, const Design& design, int start);

}  // namespace quatrot::proof
