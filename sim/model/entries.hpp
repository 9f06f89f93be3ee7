// These functions give the nine entries before rounding, with twice the input's fraction bits.
#pragma once

#include <array>

#include "quatrot/model.hpp"

namespace quatrot::model {

__extension__ using Int128 = __int128;

/// Entries go row by row. `Int` is std::int64_t, Int128 or Wide, and has at least 2*width+4 bits.
template <class Int>
using Entries = std::array<Int, 9>;

/// Applies `function` to each entry. A loop over a zeroed array would slow `verify` noticeably.
template <class Int, class Function>
inline auto each(const Entries<Int>& r, const Function& function) {
  const auto f = [&](std::size_t i) { return function(r[i]); };
  return std::array{f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8)};
}

/// Evaluates equation (1) of the paper.
template <class Int>
inline Entries<Int> exact_entries(const Quaternion& q) {
  const Int w = q[0];
  const Int x = q[1];
  const Int y = q[2];
  const Int z = q[3];
  // clang-format off
  return {w*w + x*x - y*y - z*z, 2 * (x*y - w*z),       2 * (x*z + w*y),
          2 * (x*y + w*z),       w*w - x*x + y*y - z*z, 2 * (y*z - w*x),
          2 * (x*z - w*y),       2 * (y*z + w*x),       w*w - x*x - y*y + z*z};
  // clang-format on
}

/// `--input unit` takes |q|^2 for 1, which moves an entry by their difference, or not at all.
template <class Int>
Entries<Int> unit_entries(Arch arch, int frac, const Quaternion& q) {
  Int excess = -(Int(1) << (2 * frac));
  for (const std::int64_t component : q) excess += Int(component) * component;

  Entries<Int> r = exact_entries<Int>(q);
  for (const std::size_t diagonal : {0U, 4U, 8U}) r[diagonal] -= excess;
  if (arch == Arch::direct || arch == Arch::plain) return r;
  for (const std::size_t from_sum : {2U, 3U, 7U}) r[from_sum] += excess;
  for (const std::size_t from_difference : {1U, 5U, 6U}) r[from_difference] -= excess;
  return r;
}

}  // namespace quatrot::model
