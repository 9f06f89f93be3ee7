// Integers as words of logic. Every word is signed, and every result is wide enough not to wrap.
#pragma once

#include <fmt/format.h>

#include "quatrot/wide.hpp"
#include "sim/proof/logic.hpp"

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
using BitSum = std::vector<std::pair<Bit, Int>>;

BitSum weighted(const Word& word);
/// Takes the bits as independent.
Range range_of(const BitSum& sum);

Word constant(Int value);
/// Drops high bits, or repeats the sign.
Word resized(Word word, std::size_t width);
/// Multiplies by 2^`by`, and rounds down.
Word shifted(Word word, int by);
Word sum(Logic& logic, const Word& a, const Word& b, Bit carry = low);
Word difference(Logic& logic, const Word& a, const Word& b);
/// Returns `total` + `factor` * `word`.
Word add_multiple(Logic& logic, Word total, const Int& factor, const Word& word);
Word square(Logic& logic, const Word& word);
Word product(Logic& logic, const Word& a, const Word& b);
Word choose(Logic& logic, Bit select, const Word& if_high, const Word& if_low);
Bit is_less(Logic& logic, const Word& a, const Word& b);
Bit is_unequal(Logic& logic, const Word& a, const Word& b);
Bit any_bit(Logic& logic, const Word& word);

/// Appends the two comparisons that say `word` lies in `range`.
void add_bounds(Logic& logic, Word& facts, const Word& word, const Range& range);

/// The values of a cone's nodes under 64 assignments at once. Inputs are 0 until they are set.
class Simulation {
 public:
  static constexpr int lanes = 64;

  Simulation(const Logic& logic, const Word& roots);

  void set(const Word& inputs, int lane, const Int& value);
  void set_lanes(Bit input, std::uint64_t values) { values_[node_of(input)] = values; }
  void run();
  [[nodiscard]] Int get(const Word& word, int lane) const;
  [[nodiscard]] std::uint64_t lanes_of(Bit bit) const;

 private:
  const Logic& logic_;
  Word cone_;
  std::vector<std::uint64_t> values_;
};

}  // namespace quatrot::proof

template <>
struct fmt::formatter<quatrot::Wide> : fmt::formatter<std::string> {
  auto format(const quatrot::Wide& value, format_context& context) const {
    return fmt::formatter<std::string>::format(value.str(), context);
  }
};
