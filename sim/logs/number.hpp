// Numbers as files spell them, held exactly enough for any input format.
#pragma once

#include <cstdint>
#include <string_view>

namespace quatrot::logs {

/// Two's complement, `width` bits of which `frac` are the fraction.
struct Format {
  int width = 16;
  int frac = 14;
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

/// The nearest code, with ties away from zero so that q and -q stay opposite.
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

/// A decimal with a point or a comma, and perhaps an exponent. Its size must be below 2^64.
Parsed parse_real(std::string_view text);

/// The value of a code: a signed decimal, or two's-complement hex after "0x".
Parsed parse_code(std::string_view text, Format format);

/// Whether `text` starts as hex does.
bool is_hex(std::string_view text);

/// Whether `text` is spelt as a number of any kind, "nan" and hex included.
bool is_numeric(std::string_view text);

}  // namespace quatrot::logs
