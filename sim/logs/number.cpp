#include "sim/logs/number.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>

namespace quatrot::logs {
namespace {

using Uint128 = unsigned __int128;

// A multiple of 2^-64 has at most 64 decimal places, so later ones cannot change 64 bits.
constexpr std::int64_t places_that_count = 64;
constexpr std::int64_t places_in_a_word = 19;
constexpr std::int64_t largest_exponent = 1'000'000'000;
constexpr std::size_t longest_respelt = 1000;

/// Holds an unsigned decimal that from_chars has accepted.
class Digits {
 public:
  explicit Digits(std::string_view text) {
    const auto* mark = std::ranges::find_if(text, [](char c) { return c == 'e' || c == 'E'; });
    const std::string_view mantissa(text.begin(), mark);
    const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
    before_ = mantissa.substr(0, point);
    before_.remove_prefix(std::min(before_.find_first_not_of('0'), before_.size()));
    after_ = mantissa.substr(std::min(point + 1, mantissa.size()));
    for (const char c : std::string_view(mark, text.end())) {
      if (c >= '0' && c <= '9') exponent_ = std::min(10 * exponent_ + (c - '0'), largest_exponent);
    }
    if (std::string_view(mark, text.end()).find('-') != std::string_view::npos) exponent_ *= -1;
  }

  /// Returns the digit of weight 10^-place.
  [[nodiscard]] unsigned at(std::int64_t place) const {
    const std::int64_t index = place + exponent_ - 1;
    if (index < -std::ssize(before_) || index >= std::ssize(after_)) return 0;
    const char digit = index < 0 ? before_.end()[index] : after_.begin()[index];
    return static_cast<unsigned>(digit - '0');
  }

  [[nodiscard]] std::int64_t first_place() const { return 1 - std::ssize(before_) - exponent_; }
  [[nodiscard]] std::int64_t last_place() const { return std::ssize(after_) - exponent_; }

 private:
  std::string_view before_;
  std::string_view after_;
  std::int64_t exponent_ = 0;
};

std::optional<std::uint64_t> whole_part(const Digits& digits) {
  Uint128 whole = 0;
  for (std::int64_t place = digits.first_place(); place <= 0; ++place) {
    if (whole == 0 && place > digits.last_place()) break;
    whole = 10 * whole + digits.at(place);
    if (whole > UINT64_MAX) return std::nullopt;
  }
  return static_cast<std::uint64_t>(whole);
}

// Horner's rule runs from the last place, a word of digits at a time. Nested floors lose nothing.
std::uint64_t fraction_part(const Digits& digits) {
  std::uint64_t fraction = 0;
  for (std::int64_t last = std::min(digits.last_place(), places_that_count); last > 0;) {
    const std::int64_t previous = std::max<std::int64_t>(last - places_in_a_word, 0);
    std::uint64_t word = 0;
    std::uint64_t scale = 1;
    for (std::int64_t place = previous + 1; place <= last; ++place) {
      word = 10 * word + digits.at(place);
      scale *= 10;
    }
    fraction = static_cast<std::uint64_t>((Uint128{word} << 64 | fraction) / scale);
    last = previous;
  }
  return fraction;
}

/// Takes only what from_chars does. It uses fast_float, since libc++ 19 cannot read doubles.
Parsed parse_plain(std::string_view text) {
  Number number;
  const char* last = text.data() + text.size();
  const auto [end, error] = fast_float::from_chars(text.data(), last, number.value);
  if (error == std::errc::invalid_argument || end != last) {
    return {.fault = NumberFault::not_a_number};
  }
  if (!std::isfinite(number.value)) {
    const bool spelt_out = text.find_first_of("nN") != std::string_view::npos;
    return {.fault = spelt_out ? NumberFault::not_finite : NumberFault::too_large};
  }
  number.negative = text.starts_with('-');
  const Digits digits(text.substr(number.negative ? 1 : 0));
  const auto whole = whole_part(digits);
  if (!whole) return {.fault = NumberFault::too_large};
  number.whole = *whole;
  number.fraction = fraction_part(digits);
  return {.number = number};
}

/// Undoes a plus sign, a decimal comma, Fortran's exponent and the typographic minus.
std::string respelt(std::string_view text) {
  constexpr std::string_view minus = "\u2212";
  if (text.starts_with('+') && !text.substr(1).starts_with('-')) text.remove_prefix(1);
  std::string plain;
  while (!text.empty()) {
    const bool is_minus = text.starts_with(minus);
    char c = is_minus ? '-' : text.front();
    text.remove_prefix(is_minus ? minus.size() : 1);
    if (c == ',' && !text.empty()) c = '.';
    plain += c == 'D' || c == 'd' ? 'e' : c;
  }
  return plain;
}

Number integer(bool negative, std::uint64_t size) { return {.negative = negative, .whole = size}; }

// The top bit of the format is the sign, unless the digits extend it: 0xFFFFE000 in 16 bits.
Parsed parse_hex(std::string_view text, int width) {
  const bool has_minus = text.starts_with('-');
  const std::string digits = bare_hex(text.substr(has_minus ? 1 : 0));
  if (digits.empty()) {
    return {.fault = text.empty() ? NumberFault::empty : NumberFault::not_a_number};
  }
  std::uint64_t bits = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), bits, 16).ec != std::errc{}) {
    return {.fault = NumberFault::too_large};
  }
  const bool fits = Uint128{bits} >> width == 0;
  const int written = fits ? width : 4 * static_cast<int>(std::min<std::size_t>(digits.size(), 16));
  if (has_minus || bits >> (written - 1) == 0) return {.number = integer(has_minus, bits)};
  return {.number = integer(true, static_cast<std::uint64_t>((Uint128{1} << written) - bits))};
}

bool may_be_grouped(std::string_view text, const Number& number) {
  const std::size_t mark = text.find_first_of(".,");
  return mark != std::string_view::npos && text.size() == mark + 4 && number.whole > 0 &&
         number.whole < 1000 && text.find_first_of("eE") == std::string_view::npos;
}

Parsed parse_integer(std::string_view text) {
  const Parsed parsed = parse_real(text);
  if (parsed.fault != NumberFault::none) return parsed;
  if (may_be_grouped(text, parsed.number)) return {.fault = NumberFault::grouped};
  return parsed.number.fraction == 0 ? parsed : Parsed{.fault = NumberFault::not_whole};
}

Parsed parse_unsigned(std::string_view text, int width) {
  const Parsed parsed = parse_integer(text);
  const Uint128 bits = parsed.number.whole;
  if (bits >> width != 0 || (parsed.number.negative && bits != 0)) {
    return {.fault = NumberFault::too_large};
  }
  if (bits >> (width - 1) == 0) return parsed;
  return {.number = integer(true, static_cast<std::uint64_t>((Uint128{1} << width) - bits))};
}

std::uint64_t largest_size(bool negative, int width) {
  return (std::uint64_t{1} << (width - 1)) - (negative ? 0 : 1);
}

}  // namespace

Quantised quantise(const Number& number, Format format) {
  const Uint128 halves = (Uint128{number.whole} << 64 | number.fraction) >> (63 - format.frac);
  const Uint128 nearest = (halves >> 1) + (halves & 1);
  const std::uint64_t most = largest_size(number.negative, format.width);
  const std::uint64_t size = nearest > most ? most : static_cast<std::uint64_t>(nearest);
  return {.code = static_cast<std::int64_t>(number.negative ? 0 - size : size),
          .clipped = nearest > most};
}

Parsed parse_real(std::string_view text) {
  if (text.empty()) return {.fault = NumberFault::empty};
  const Parsed parsed = parse_plain(text);
  if (parsed.fault != NumberFault::not_a_number || text.size() > longest_respelt) return parsed;
  const bool is_a_word = text[0] >= 'A' && text[0] <= 'z';  // This is only a shortcut.
  return is_a_word ? parsed : parse_plain(respelt(text));
}

Parsed parse_code(std::string_view text, Format format, Radix radix) {
  const Parsed code = radix == Radix::hex || is_hex(text) ? parse_hex(text, format.width)
                      : radix == Radix::unsigned_codes    ? parse_unsigned(text, format.width)
                                                          : parse_integer(text);
  if (code.fault != NumberFault::none) return code;
  const bool negative = code.number.negative;
  if (code.number.whole > largest_size(negative, format.width)) {
    return {.fault = NumberFault::too_large};
  }
  const double size = std::ldexp(static_cast<double>(code.number.whole), -format.frac);
  const Uint128 fixed = Uint128{code.number.whole} << (64 - format.frac);
  return {.number = {.value = negative ? -size : size,
                     .negative = negative,
                     .whole = static_cast<std::uint64_t>(fixed >> 64),
                     .fraction = static_cast<std::uint64_t>(fixed)}};
}

// The root is taken in integers, since a double lacks the low bits of a wide format.
Number missing_component(const Number& x, const Number& y, const Number& z) {
  Uint128 sum = 0;
  for (const Number& part : {x, y, z}) {
    const Uint128 square = Uint128{part.fraction} * part.fraction;
    if (part.whole > 0 || square > ~sum) return {};
    sum += square;
  }
  if (sum == 0) return {.value = 1, .whole = 1};
  const Uint128 rest = 0 - sum;
  std::uint64_t root = 0;
  for (std::uint64_t bit = std::uint64_t{1} << 63; bit != 0; bit >>= 1) {
    if (Uint128{root | bit} * (root | bit) <= rest) root |= bit;
  }
  return {.value = std::ldexp(static_cast<double>(root), -64), .fraction = root};
}

bool is_hex(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return text.starts_with("0x") || text.starts_with("0X");
}

std::string bare_hex(std::string_view text) {
  if (text.starts_with("0x") || text.starts_with("0X")) text.remove_prefix(2);
  if (text.find_first_not_of("0123456789abcdefABCDEF_") != std::string_view::npos) return "";
  std::string digits(text);
  std::erase(digits, '_');
  return digits;
}

bool is_unknown(std::string_view text) {
  return text.size() > 2 && text.find_first_of("xXzZ") == 0 &&
         text.find_first_not_of(text[0]) == std::string_view::npos;
}

bool is_numeric(std::string_view text, Radix radix) {
  if (radix == Radix::hex && (is_unknown(text) || !bare_hex(text).empty())) return true;
  const NumberFault fault = (is_hex(text) ? parse_hex(text, 64) : parse_real(text)).fault;
  return fault != NumberFault::empty && fault != NumberFault::not_a_number;
}

}  // namespace quatrot::logs
