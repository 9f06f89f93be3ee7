// Integers as words of logic. Every word is signed, and every result is wide enough not to wrap.
#pragma once

#include <fmt/format.h>

#include "proof/logic/logic.hpp"
#include "quatrot/wide.hpp"

namespace quatrot::proof {

/// This has 512 bits. Shift it with `shift_down`, and take its low bits with `modulo`.
using Int = Wide;

/// The widest operand or result of a squarer or multiplier. It keeps every `Int` in range.
inline constexpr std::size_t max_block_bits = 140;

inline Int power_of_two(int exponent) { return Int{1} << exponent; }
/// Divides by 2^`bits`, rounding up.
inline Int shift_up(const Int& value, int bits) { return -shift_down(-value, bits); }
/// These return the unsigned and the signed number in the low `bits` bits.
Int modulo(const Int& value, int bits);
Int wrapped(const Int& value, int bits);

struct Range {
  Int least = 0;
  Int most = 0;
};

Range operator+(const Range& a, const Range& b);
Range operator*(const Range& a, const Range& b);
Range intersection(const Range& a, const Range& b);

/// Each bit of such a sum has a weight.
using BitSum = std::vector<std::pair<Literal, Int>>;

BitSum weighted(const BitVector& word);
/// Takes the bits as independent.
Range range_of(const BitSum& sum);

BitVector constant(Int value);
/// Drops high bits, or repeats the sign.
BitVector resized(BitVector word, std::size_t width);
/// Multiplies by 2^`by`, and rounds down.
BitVector shifted(BitVector word, int by);
BitVector sum(Logic& logic, const BitVector& a, const BitVector& b, Literal carry = low);
BitVector difference(Logic& logic, const BitVector& a, const BitVector& b);
/// Returns `total` + `factor` * `word`.
BitVector add_multiple(Logic& logic, BitVector total, const Int& factor, const BitVector& word);
BitVector square(Logic& logic, const BitVector& word);
BitVector product(Logic& logic, const BitVector& a, const BitVector& b);
BitVector choose(Logic& logic, Literal select, const BitVector& if_high, const BitVector& if_low);
Literal is_less(Logic& logic, const BitVector& a, const BitVector& b);
Literal is_unequal(Logic& logic, const BitVector& a, const BitVector& b);
Literal any_bit(Logic& logic, const BitVector& word);

/// Appends the two comparisons that say `word` lies in `range`.
void add_bounds(Logic& logic, BitVector& facts, const BitVector& word, const Range& range);

/// The values of a cone's nodes under 64 assignments at once. Inputs are 0 until they are set.
class LogicSimulation {
 public:
  static constexpr int lanes = 64;

  LogicSimulation(const Logic& logic, const BitVector& roots);

  void set(const BitVector& inputs, int lane, const Int& value);
  void set_lanes(Literal input, std::uint64_t values) { values_[node_of(input)] = values; }
  void run();
  [[nodiscard]] Int get(const BitVector& word, int lane) const;
  [[nodiscard]] std::uint64_t lanes_of(Literal bit) const;

 private:
  const Logic& logic_;
  BitVector cone_;
  std::vector<std::uint64_t> values_;
};

}  // namespace quatrot::proof

template <>
struct fmt::formatter<quatrot::Wide> : fmt::formatter<std::string> {
  auto format(const quatrot::Wide& value, format_context& context) const {
    return fmt::formatter<std::string>::format(value.str(), context);
  }
};
