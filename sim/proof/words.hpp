// Integers as words of logic. Every word is signed, and every result is wide enough not to wrap.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/proof/logic.hpp"

namespace quatrot::proof {

__extension__ using Int = __int128;

/// `max_proved_width` and the limits on a squarer's ports keep every `Int` far below this.
inline constexpr int max_int_bits = 120;

constexpr Int power_of_two(int exponent) { return Int{1} << exponent; }

/// The signed number in the low `bits` bits.
constexpr Int wrapped(Int value, int bits) {
  const Int half = power_of_two(bits - 1);
  return ((value + half) & (2 * half - 1)) - half;
}

struct Range {
  Int least = 0;
  Int most = 0;
};

Range operator+(const Range& a, const Range& b);
Range operator*(const Range& a, const Range& b);
Range intersection(const Range& a, const Range& b);

Word constant(Int value);
/// Drops high bits, or repeats the sign.
Word resized(Word word, std::size_t width);
/// Times 2^`by`, rounded down.
Word shifted(Word word, int by);
Word sum(Logic& logic, const Word& a, const Word& b, Bit carry = low);
Word difference(Logic& logic, const Word& a, const Word& b);
/// `total` + `factor` * `word`.
Word add_multiple(Logic& logic, Word total, Int factor, const Word& word);
Word square(Logic& logic, const Word& word);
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

  void set(const Word& inputs, int lane, Int value);
  void run();
  /// Of a word of at most 127 bits.
  [[nodiscard]] Int get(const Word& word, int lane) const;

 private:
  [[nodiscard]] std::uint64_t lanes_of(Bit bit) const;

  const Logic& logic_;
  Word cone_;
  std::vector<std::uint64_t> values_;
};

}  // namespace quatrot::proof
