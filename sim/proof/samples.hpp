#pragma once

#include <string>
#include <vector>

#include "quatrot/model.hpp"
#include "sim/proof/pipeline.hpp"

namespace quatrot::proof {

/// Describes the first input on which the function differs from the golden model; empty if there is
/// none. Inputs for which the unit is not defined are passed over.
std::string first_mismatch(const Spec& spec, const Function& function,
                           std::vector<Quaternion> inputs);

/// Throws `Unproved` for a mismatch among `count` corners and random inputs.
void check_samples(const Spec& spec, const Function& function, int count);

}  // namespace quatrot::proof
