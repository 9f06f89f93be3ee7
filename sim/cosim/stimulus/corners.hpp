// Corner inputs are the extreme codes, which random ones all but never reach.
#pragma once

#include <vector>

#include "quatrot/model.hpp"

namespace quatrot {

/// Returns extreme codes, and both sides of the overflow edges. Any prefix has some of each kind.
std::vector<Quaternion> corner_inputs(const Spec& spec);

}  // namespace quatrot
