// The normaliser approximates 1/sqrt(m) by a table of polynomials.
#pragma once

#include <vector>

#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

/// One polynomial gives 1/sqrt(m) in a segment. w falls from 1 to -1 across the segment, which
/// makes every coefficient positive.
struct Segment {
  double start = 0;
  double end = 0;
  /// They multiply 1, w, w^2 and so on, in y's format. The first holds half of k's last bit too.
  std::vector<Integer> coefficients;
  double error = 0;  ///< Without that half, the polynomial is off by at most this much.
};

/// Returns the segments from m = 1 to 2, and then as many from 2 to 4.
std::vector<Segment> segments_for(const Precision& precision);

}  // namespace quatrot::normalize
