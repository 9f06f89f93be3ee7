#include "sim/run/csv.hpp"

#include <array>
#include <charconv>
#include <cstdint>

#include "sim/logs/number.hpp"

namespace quatrot::run {
namespace {

using Limbs = decltype(Code::limbs);
using DoubleLimb = unsigned __int128;

constexpr std::size_t limb_count = std::tuple_size_v<Limbs>;
constexpr std::size_t digits_at_once = 16;
constexpr std::uint64_t digits_scale = 10'000'000'000'000'000;

Limbs size_of(const Code& code) {
  Limbs limbs = code.limbs;
  if (!code.negative()) return limbs;
  bool carry = true;
  for (auto& limb : limbs) {
    limb = ~limb + (carry ? 1 : 0);
    carry = carry && limb == 0;
  }
  return limbs;
}

/// The 192 bits from `first` up. Those below bit 0 and above the top are zero.
Limbs bits_from(const Limbs& limbs, int first) {
  const auto limb = [&](int i) { return i >= 0 && i < std::ssize(limbs) ? limbs.begin()[i] : 0; };
  Limbs result{};
  for (std::size_t i = 0; i < limb_count; ++i) {
    const int low = (first >> 6) + static_cast<int>(i);
    result[i] =
        static_cast<std::uint64_t>((DoubleLimb{limb(low + 1)} << 64 | limb(low)) >> (first & 63));
  }
  return result;
}

/// Multiplies a fraction by `digits_scale`, and takes out the whole part.
std::uint64_t next_digits(Limbs& fraction) {
  DoubleLimb carry = 0;
  for (auto& limb : fraction) {
    carry += DoubleLimb{limb} * digits_scale;
    limb = static_cast<std::uint64_t>(carry);
    carry >>= 64;
  }
  return static_cast<std::uint64_t>(carry);
}

}  // namespace

void append_decimal(std::string& out, const Code& code, int frac) {
  const Limbs size = size_of(code);
  Code whole;
  whole.limbs = bits_from(size, frac);
  if (code.negative()) out += '-';
  out += to_string(whole);

  Limbs fraction = bits_from(size, frac - 64 * static_cast<int>(limb_count));
  if (fraction == Limbs{}) return;
  out += '.';
  while (fraction != Limbs{}) {
    // A leading 1 keeps the zeros in front.
    std::array<char, digits_at_once + 1> digits{};
    std::to_chars(digits.begin(), digits.end(), digits_scale + next_digits(fraction));
    out.append(digits.begin() + 1, digits.end());
  }
  out.resize(out.find_last_not_of('0') + 1);
}

bool is_formula(std::string_view text) {
  return text.size() > 1 && text.find_first_of("=+-@") == 0 && !logs::is_numeric(text);
}

void append_text(std::string& out, std::string_view text) {
  // A field that starts with # would make its row a comment to many readers.
  const bool quoted =
      text.find_first_of(",\"\n;\t") != std::string_view::npos || text.starts_with('#');
  if (quoted) out += '"';
  if (is_formula(text)) out += '\'';
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  if (quoted) out += '"';
}

}  // namespace quatrot::run
