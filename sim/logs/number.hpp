// Numbers as files spell them, held exactly enough for any input format.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace quatrot::logs {

/// A format is `width` bits of two's complement, of which `frac` are the fraction.
struct Format {
  int width = 16;
  int frac = 14;
};

enum class Radix : std::uint8_t {
  real,
  raw,  ///< The codes are signed, and a file that looks like hex is refused.
  signed_codes,
  unsigned_codes,
  hex,
};

/// Its 64 fraction bits are cut from the decimal digits, not from `value`. That is one more than
/// any format has, so rounding them is the same as rounding the text.
struct Number {
  double value = 0;  ///< The nearest double.
  bool negative = false;
  std::uint64_t whole = 0;
  std::uint64_t fraction = 0;
};

struct Quantised {
  std::int64_t code = 0;
  bool clipped = false;
};

/// Returns the nearest code, with ties away from zero so that q and -q stay opposite.
Quantised quantise(const Number& number, Format format);

enum class NumberFault : std::uint8_t {
  none,
  empty,
  not_a_number,
  not_finite,
  too_large,
  not_whole,
  grouped,  ///< "16,000" may be sixteen or sixteen thousand.
};

struct Parsed {
  Number number{};
  NumberFault fault = NumberFault::none;
};

/// Reads a decimal with a point or a comma, and perhaps an exponent. Its size must be below 2^64.
Parsed parse_real(std::string_view text);

/// Reads the value of a code. Hex is two's complement, and needs "0x" unless it is the radix.
Parsed parse_code(std::string_view text, Format format, Radix radix = Radix::signed_codes);

inline Parsed parse_number(std::string_view text, Format format, Radix radix) {
  return radix == Radix::real ? parse_real(text) : parse_code(text, format, radix);
}

/// Returns the root of 1 - x^2 - y^2 - z^2, rounded down, or 0 if that is negative.
Number missing_component(const Number& x, const Number& y, const Number& z);

/// Whether `text` starts as hex does.
bool is_hex(std::string_view text);

/// Returns the digits of a hex word without "0x" and underscores, or nothing for other text.
std::string bare_hex(std::string_view text);

/// Whether this is how a simulator prints a word of unknown or floating bits.
bool is_unknown(std::string_view text);

/// Whether `text` is spelt as a number of any kind, "nan" and hex included.
bool is_numeric(std::string_view text, Radix radix = Radix::real);

}  // namespace quatrot::logs
