// Arithmetic on codes has a header of its own because Boost is slow to compile.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "quatrot/code.hpp"

namespace quatrot {

/// `Wide` holds every intermediate value of every unit.
using Wide = boost::multiprecision::int512_t;

/// Divides by 2^bits, rounding down. Boost 1.74 gives the wrong sign for `>>`, `~` and `++` of
/// some negative values, such as -(2^64 + 1).
inline Wide shift_down(const Wide& value, int bits) {
  return value < 0 ? -((-value - 1) >> bits) - 1 : value >> bits;
}

template <class Native>
constexpr Native shift_down(Native value, int bits) {
  return value >> bits;
}

Wide to_wide(const Code& code);

/// Keeps the low 192 bits.
Code to_code(const Wide& value);

}  // namespace quatrot
