#pragma once

#include <cstddef>
#include <vector>

#include "sim/sweep/measure/rotations.hpp"

namespace quatrot::sweep {

struct ErrorSize {
  double largest = 0;
  double rms = 0;
};

struct Accuracy {
  std::size_t rotations = 0;  ///< Those that have `codes_for`.
  /// In output LSB, against exact arithmetic on the input codes: what the unit itself loses.
  ErrorSize exact_lsb;
  /// In output LSB, against the rotation before it was quantised.
  ErrorSize true_lsb;
  ErrorSize angle_degrees;
  double orthogonality = 0;  ///< The largest entry of R times its transpose, less the identity.
};

/// Of the golden model's results. Throws `Error` if the unit is defined for no rotation.
Accuracy measure_accuracy(const Spec& spec, const std::vector<Rotation>& rotations);

}  // namespace quatrot::sweep
