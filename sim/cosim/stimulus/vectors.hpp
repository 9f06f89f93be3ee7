// The vectors for the second layer of `--op rotate`. Random ones all but never put y near a tie or
// the end of its range, so one component is solved for.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "quatrot/model.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "sim/model/reference.hpp"

namespace quatrot {

/// Gives vectors for a unit that rotates: random ones, corners, and those that put a component of y
/// at a tie or at an end of its range.
class Vectors {
 public:
  Vectors(const Spec& spec, std::uint64_t seed)
      : spec_(spec), input_(spec, "v"), translation_(spec, "t"), model_(spec), random_(seed) {}

  /// Returns a sample of this q, the next vector, and a translation if the unit takes one.
  Inputs sample_with(const Quaternion& q);

 private:
  using Row = std::span<const Code>;

  Vector next(const Quaternion& q);
  Vector translation_for(const Quaternion& q, const Vector& v);
  Vector draw(int spare_bits);
  std::optional<Vector> near_tie(Row row);
  std::optional<Vector> at_overflow_edge(Row row);

  Spec spec_;
  VectorInput input_;
  VectorInput translation_;
  Model model_;
  Random random_;
  int excess_bits_ = std::max(0, spec_.vector_width - spec_.vector_out_width);
  int solved_ = 0;
};

}  // namespace quatrot
