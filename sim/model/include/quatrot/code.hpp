// Output ports may be wider than any machine integer.
#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace quatrot {

/// A code is the integer on an output port, which may have up to 130 bits.
struct Code {
  std::array<std::uint64_t, 3> limbs{};  ///< They are sign-extended two's complement, lowest first.

  constexpr Code() = default;
  constexpr Code(std::int64_t value)
      : limbs{static_cast<std::uint64_t>(value), static_cast<std::uint64_t>(value >> 63),
              static_cast<std::uint64_t>(value >> 63)} {}

  [[nodiscard]] constexpr bool negative() const { return (limbs[2] >> 63) != 0; }
  /// Returns the low 64 bits, which are the whole value of a port that has no more.
  [[nodiscard]] constexpr std::int64_t low() const { return static_cast<std::int64_t>(limbs[0]); }

  friend constexpr bool operator==(const Code& a, const Code& b) {
    return a.limbs[0] == b.limbs[0] && a.limbs[1] == b.limbs[1] && a.limbs[2] == b.limbs[2];
  }
};

/// Writes the integer in decimal.
std::string to_string(const Code& code);

/// Returns the value of a code with `frac` fraction bits, to the precision of a double.
double to_double(const Code& code, int frac = 0);

}  // namespace quatrot
