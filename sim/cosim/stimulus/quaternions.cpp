#include "sim/cosim/stimulus/quaternions.hpp"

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

}  // namespace quatrot
