// The coefficients of the polynomial for 1/sqrt(m) come from a table.
#pragma once

#include <vector>

#include "generator/blocks/context.hpp"
#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

struct Bounded {
  Word word;
  Range range;
};

/// Builds a0, a1 and so on, for the segment with this index.
std::vector<Bounded> look_up(BuildContext& context, const Precision& precision, const Bits& index);

}  // namespace quatrot::normalize
