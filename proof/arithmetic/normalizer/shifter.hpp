// The shifter is proved for one shift at a time, so that its diagrams stay tiny.
#pragma once

#include "proof/arithmetic/normalizer/parts.hpp"

namespace quatrot::proof {

/// Shows that the squarers and the scalers take x. That is q, shifted left until some component is
/// 1/2 or more in size, and rounded down to its width. For a q of zero it is (1/2, 0, 0, 0), and
/// only then is `invalid` high.
void check_shifter(const NormalizerParts& parts, const Fields& fields);

}  // namespace quatrot::proof
