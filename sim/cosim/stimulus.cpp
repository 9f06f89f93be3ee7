#include "sim/cosim/stimulus.hpp"

#include <algorithm>
#include <cmath>

namespace quatrot {
namespace {

constexpr int double_fraction_bits = 52;

struct DiscPoint {
  double x;
  double y;
  double squared_radius;
};

inline DiscPoint random_disc_point(Random& random) {
  for (;;) {
    const std::uint64_t bits = random();
    const double x = static_cast<std::int32_t>(bits) * 0x1p-31;
    const double y = static_cast<std::int32_t>(bits >> 32) * 0x1p-31;
    const double squared_radius = x * x + y * y;
    if (squared_radius < 1 && squared_radius > 0) return {x, y, squared_radius};
  }
}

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

// This is Marsaglia's method, which needs no sine or logarithm.
std::array<double, 4> random_rotation(Random& random) {
  const DiscPoint a = random_disc_point(random);
  const DiscPoint b = random_disc_point(random);
  const double scale = std::sqrt((1 - a.squared_radius) / b.squared_radius);
  return {a.x, a.y, b.x * scale, b.y * scale};
}

Quaternion quantize(const Spec& spec, const std::array<double, 4>& rotation) {
  const auto one = static_cast<double>(std::uint64_t{1} << spec.frac);
  const auto range = -static_cast<double>(least_code(spec.width));
  Quaternion q{};
  for (std::size_t i = 0; i < q.size(); ++i) {
    const double scaled = std::max(rotation[i] * one, -range);
    const double away = scaled + (std::abs(scaled) < 0x1p52 ? std::copysign(0.5, scaled) : 0);
    q[i] = away >= range ? most_code(spec.width) : static_cast<std::int64_t>(away);
  }
  return q;
}

Quaternion random_unit(const Spec& spec, Random& random) {
  for (;;) {
    Quaternion q = quantize(spec, random_rotation(random));
    if (spec.frac > double_fraction_bits) {
      const int unsure_bits = spec.frac - double_fraction_bits;
      for (auto& code : q) code ^= random.below(1 << unsure_bits);
    }
    if (defined_for(spec, q)) return q;
  }
}

Quaternion random_codes(const Spec& spec, Random& random) {
  const int width = spec.input == Input::unit ? std::min(spec.width, spec.frac + 2) : spec.width;
  Quaternion q{};
  for (auto& code : q) code = static_cast<std::int64_t>(random()) >> (64 - width);
  while (!defined_for(spec, q)) {
    for (auto& code : q) code /= 2;
  }
  return q;
}

Stimulus::Stimulus(const Spec& spec, std::uint64_t seed)
    : spec_(spec), random_(seed), corners_(corner_inputs(spec)), ties_(spec, ~seed) {
  if (spec.rotates()) vectors_.emplace(spec, random_());
}

Inputs Stimulus::next() {
  if (!vectors_) return {next_quaternion()};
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
  return {last_, vectors_->next(last_)};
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
