// The generator works out ranges and constants in integers of any size.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace quatrot {

/// The ranges and constants of words can be wider than any machine integer.
using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

inline Integer power_of_two(int exponent) { return Integer(1) << exponent; }

/// Returns bit `column` of the two's complement.
inline bool bit_of(const Integer& value, int column) {
  const auto index = static_cast<unsigned>(column);
  return value < 0 ? !bit_test(-value - 1, index) : bit_test(value, index);
}

/// Counts the bits that `value` needs, apart from a sign.
inline int magnitude_bits(const Integer& value) {
  const Integer magnitude = value < 0 ? -value - 1 : value;
  return magnitude == 0 ? 0 : static_cast<int>(msb(magnitude)) + 1;
}

/// A range includes both of its ends.
struct Range {
  Integer least;
  Integer most;

  friend Range operator+(const Range& a, const Range& b) {
    return {a.least + b.least, a.most + b.most};
  }
  friend Range operator*(const Integer& factor, const Range& range) {
    if (factor < 0) return {factor * range.most, factor * range.least};
    return {factor * range.least, factor * range.most};
  }
};

}  // namespace quatrot
