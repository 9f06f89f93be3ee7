// Accuracy is measured on the golden model, against exact arithmetic and the true rotation.
#pragma once

#include <cstddef>
#include <vector>

#include "measure/flows/rotations.hpp"

namespace quatrot::measure {

struct ErrorSize {
  double largest = 0;
  double rms = 0;
};

struct Accuracy {
  std::size_t rotations = 0;  ///< This counts those for which `codes_for` gives codes.
  /// The unit itself loses this many output LSB, against exact arithmetic on the input codes.
  ErrorSize exact_lsb;
  /// This is in output LSB, against the rotation before it was quantised.
  ErrorSize true_lsb;
  ErrorSize angle_degrees;
  double orthogonality = 0;  ///< This is the largest entry of R times its transpose, less I.
  /// If the unit rotates, these are the same two errors for y, in its own LSB.
  ErrorSize vector_exact_lsb;
  ErrorSize vector_true_lsb;
};

/// Measures the golden model's results. Throws `Error` if the unit is defined for no rotation.
Accuracy measure_accuracy(const Spec& spec, const std::vector<Rotation>& rotations);

}  // namespace quatrot::measure
