// 1/sqrt(m) for m from 1 to 4, as one polynomial for each segment.
#pragma once

#include <vector>

#include "generator/ir/integer.hpp"
#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

/// w falls from 1 to -1 across the segment, which makes every coefficient positive.
struct Segment {
  double start = 0;
  double end = 0;
  /// Of 1, w, w^2 and so on, with y's fraction bits. The first holds half of k's last bit too.
  std::vector<Integer> coefficients;
  double error = 0;  ///< The most that the polynomial, without that half, is off.
};

/// Those from 1 to 2, then as many from 2 to 4.
std::vector<Segment> segments_for(const Precision& precision);

}  // namespace quatrot::normalize
