// Compares a unit's gates with the golden model, on a few inputs.
#pragma once

#include <string>
#include <vector>

#include "proof/arithmetic/function.hpp"
#include "proof/logic/unproved.hpp"

namespace quatrot::proof {

/// Throws `Unproved` for a mismatch with the golden model among `count` corners and random inputs.
void check_samples(const Spec& spec, const Function& function, int count);

/// Describes a suspect on which the function differs from the golden model, or returns "". The
/// inputs that a suspect leaves open are tried at 0 and at other values.
std::string counterexample_among(const Spec& spec, const Function& function,
                                 const std::vector<Codes>& suspects);

/// Returns a text such as "q = (1, 0, -3, 2)".
std::string text_of(const Fields& fields, const Codes& codes);

}  // namespace quatrot::proof
