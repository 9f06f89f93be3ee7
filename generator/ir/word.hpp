// Slices, constants and inversions of nets are only wiring, so they need no cells.
#pragma once

#include <algorithm>
#include <vector>

#include "generator/ir/expression.hpp"

namespace quatrot {

struct Bit {
  int net = -1;  ///< A negative net is the constant 0, which `inverted` makes 1.
  int index = 0;
  bool inverted = false;

  [[nodiscard]] bool is_constant() const { return net < 0; }
  Bit operator~() const { return {net, index, !inverted}; }
  bool operator==(const Bit&) const = default;
};

inline constexpr Bit zero_bit{};
inline constexpr Bit one_bit{-1, 0, true};

/// The lowest bit comes first.
using Bits = std::vector<Bit>;

inline int width_of(const Bits& bits) { return static_cast<int>(bits.size()); }

inline Bits inverted(Bits bits) {
  for (Bit& bit : bits) bit = ~bit;
  return bits;
}

/// Tells whether every bit is inverted, apart from constants.
inline bool is_all_inverted(const Bits& bits) {
  return std::ranges::all_of(bits, [](Bit bit) { return bit.is_constant() || bit.inverted; });
}

inline Bits joined(Bits low, const Bits& high) {
  low.insert(low.end(), high.begin(), high.end());
  return low;
}

/// A word is a number, whose bit in column n has the weight 2^n.
struct Word {
  Bits bits;
  int low = 0;  ///< The first bit is in this column.
  bool is_signed = false;

  [[nodiscard]] int top() const { return low + width_of(bits); }

  /// Zeros lie below the word, and its sign or zeros above it.
  [[nodiscard]] Bit at(int column) const {
    if (column < low || bits.empty()) return zero_bit;
    if (column >= top()) return is_signed ? bits.back() : zero_bit;
    return bits[column - low];
  }

  [[nodiscard]] Bits columns(int from, int to) const {
    Bits slice;
    for (int column = from; column < to; ++column) slice.push_back(at(column));
    return slice;
  }

  [[nodiscard]] Word shifted(int places) const { return {bits, low + places, is_signed}; }

  /// Returns the range of all that its bits can hold.
  [[nodiscard]] Range range() const {
    Range range;
    for (int column = low; column < top(); ++column) {
      const Bit bit = at(column);
      if (bit == zero_bit) continue;
      const Integer weight = (is_signed && column == top() - 1 ? -1 : 1) * power_of_two(column);
      range = range + weight * Range{bit == one_bit ? 1 : 0, 1};
    }
    return range;
  }
};

/// Writes a multiple of 2^low in as few bits as it needs.
inline Word constant_word(const Integer& value, int low) {
  Word word{{}, low, value < 0};
  const int top = std::max(low + 1, magnitude_bits(value) + (value < 0 ? 1 : 0));
  for (int column = low; column < top; ++column) {
    word.bits.push_back(bit_of(value, column) ? one_bit : zero_bit);
  }
  return word;
}

/// An extent covers the columns from `low` up to, but without, `top`.
struct Extent {
  Expression low;
  Expression top;

  [[nodiscard]] Expression width() const { return top - low; }
  [[nodiscard]] bool is_fixed() const { return low.is_fixed() && top.is_fixed(); }
};

struct Shape {
  int top = 0;  ///< This is one past the word's highest column.
  bool is_signed = false;
};

/// Returns the fewest columns that hold the range. Past `most_columns` the word is kept modulo that
/// power of two, which is right wherever the true value fits them as a signed number.
inline Shape shape_of(const Range& range, int most_columns) {
  const bool is_signed = range.least < 0;
  const int top =
      std::max(magnitude_bits(range.least), magnitude_bits(range.most)) + (is_signed ? 1 : 0);
  return top >= most_columns ? Shape{most_columns, true} : Shape{top, is_signed};
}

}  // namespace quatrot
