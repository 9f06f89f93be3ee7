// Inputs to test a unit with. All are within `defined_for`, and the same for the same seed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/cosim/stimulus/ties.hpp"
#include "sim/cosim/stimulus/vectors.hpp"
#include "sim/model/reference.hpp"

namespace quatrot {

/// Mixes all kinds without end. Every second input is a corner or a tie, until they are used up.
/// For a unit that rotates, q often stays as it was, or changes in one bit.
class Stimulus {
 public:
  Stimulus(const Spec& spec, std::uint64_t seed);

  Inputs next();

 private:
  Quaternion next_quaternion();

  Spec spec_;
  Random random_;
  std::vector<Quaternion> corners_;
  std::size_t corners_used_ = 0;
  Ties ties_;
  std::uint64_t count_ = 0;
  std::optional<Vectors> vectors_;
  Quaternion last_{};
};

}  // namespace quatrot
