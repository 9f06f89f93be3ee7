#include "sim/cosim/stimulus/stimulus.hpp"

#include <algorithm>

#include "sim/cosim/stimulus/corners.hpp"
#include "sim/cosim/stimulus/quaternions.hpp"

namespace quatrot {
namespace {

/// Returns small codes of every size. Half the time they share a size, for `normalize` to scale up.
Quaternion random_small(const Spec& spec, Random& random) {
  Quaternion q = random_codes(spec, random);
  const int common = random.below(spec.width);
  const bool alike = random.below(2) == 0;
  for (auto& code : q)
    code /= std::int64_t{1} << std::min(62, alike ? common : random.below(spec.width));
  return q;
}

}  // namespace

Stimulus::Stimulus(const Spec& spec, std::uint64_t seed)
    : spec_(spec), random_(seed), corners_(corner_inputs(spec)), ties_(spec, ~seed) {
  if (spec.rotates()) vectors_.emplace(spec, random_());
}

// Of eight samples with a vector, three have a new q, one flips a bit of q, and four repeat it.
Inputs Stimulus::next() {
  if (!vectors_) return with_quaternion(next_quaternion());
  const int kind = random_.below(8);
  if (kind < 3 || count_ == 0) {
    last_ = next_quaternion();
  } else if (kind == 3) {
    Quaternion q = last_;
    const int bit = random_.below(spec_.width);
    q.at(random_() % q.size()) ^=
        bit + 1 == spec_.width ? least_code(spec_.width) : std::int64_t{1} << bit;
    if (defined_for(spec_, q)) last_ = q;
  }
  return vectors_->sample_with(last_);
}

Quaternion Stimulus::next_quaternion() {
  const std::uint64_t turn = count_++;
  if (turn % 2 == 0) {
    const bool has_corners = corners_used_ < corners_.size();
    if (const auto tie = has_corners && turn % 4 == 0 ? std::nullopt : ties_.next()) return *tie;
    if (has_corners) return corners_[corners_used_++];
  }
  switch (turn % 15) {
    case 0: return random_small(spec_, random_);
    case 1:
    case 6:
    case 11: return random_unit(spec_, random_);
    default: return random_codes(spec_, random_);
  }
}

}  // namespace quatrot
