// The normaliser's second step finds the inverse of the length.
#pragma once

#include "generator/normalize/justify.hpp"

namespace quatrot::normalize {

/// Builds k = 1/|x|, which has two integer bits. It is unsigned, and the other steps' words signed.
Bits inverse_length(BuildContext& context, const Precision& precision, const Components& x);

}  // namespace quatrot::normalize
