// A quaternion whose length is not quite 1 gives a matrix that is not quite a rotation. How far it
// is off depends on `--input` and `--arch`, so each choice is tried on the rows of a log.
#pragma once

#include <array>
#include <string>

#include "quatrot/spec.hpp"

namespace quatrot::run {

class LengthErrors {
 public:
  /// `rotation` is R(q)/|q|^2, transposed if the unit's matrix is.
  void add(const Spec& spec, const std::array<double, 9>& rotation, double norm_squared,
           const std::array<double, 3>& v);

  /// Names the options that would at least halve this unit's error. It is empty if there are none,
  /// or if they would not gain an LSB.
  [[nodiscard]] std::string advice(const Spec& spec) const;

 private:
  std::array<double, 3> largest_{};  // Each form of the matrix has one, in LSB.
  bool allows_unit_input_ = true;
};

}  // namespace quatrot::run
