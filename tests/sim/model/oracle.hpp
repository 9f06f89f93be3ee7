// The oracle follows the specification slowly, and by another route than the model's.
#pragma once

#include <algorithm>
#include <array>

#include "quatrot/model.hpp"
#include "quatrot/wide.hpp"

namespace quatrot::test {

using WideQuaternion = std::array<Wide, 4>;

inline WideQuaternion hamilton_product(const WideQuaternion& a, const WideQuaternion& b) {
  return {a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
          a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
          a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
          a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0]};
}

/// Column c is q e q* for the c-th axis e. The entries have twice the input's fraction bits.
inline std::array<Wide, 9> rotated_axes(const Quaternion& codes) {
  const WideQuaternion q = {codes[0], codes[1], codes[2], codes[3]};
  std::array<Wide, 9> entries;
  for (std::size_t column = 0; column < 3; ++column) {
    WideQuaternion axis{};
    axis[column + 1] = 1;
    const auto image = hamilton_product(hamilton_product(q, axis), {q[0], -q[1], -q[2], -q[3]});
    for (std::size_t row = 0; row < 3; ++row) entries[3 * row + column] = image[row + 1];
  }
  return entries;
}

inline Wide rounded_quotient(const Wide& dividend, const Wide& divisor, Round round) {
  Wide toward_zero = dividend / divisor;
  if (round == Round::zero || dividend % divisor == 0) return toward_zero;
  Wide below = dividend < 0 ? toward_zero - 1 : toward_zero;
  const Wide twice_rest = 2 * (dividend - below * divisor);
  if (round == Round::floor || twice_rest < divisor) return below;
  return round == Round::even && twice_rest == divisor && below % 2 == 0 ? below : below + 1;
}

inline Wide limited(const Spec& spec, const Wide& value) {
  const Wide range = Wide(1) << spec.out_width;
  if (spec.overflow == Overflow::wrap) {
    return ((value + range / 2) % range + range) % range - range / 2;
  }
  const Wide bound = spec.overflow == Overflow::clamp ? Wide(1) << spec.out_frac : range;
  return std::clamp<Wide>(std::clamp<Wide>(value, -bound, bound), -range / 2, range / 2 - 1);
}

/// The unit must have `--input any`, no `--transpose`, and any rounding but `faithful`.
inline Result specified_result(const Spec& spec, const Quaternion& q) {
  const auto exact = rotated_axes(q);
  Result result;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    const Wide rounded = rounded_quotient(exact[i] * (Wide(1) << spec.out_frac),
                                          Wide(1) << (2 * spec.frac), spec.round);
    const Wide entry = limited(spec, rounded);
    result.r[i] = to_code(entry);
    result.overflow |= entry != rounded;
  }
  return result;
}

}  // namespace quatrot::test
