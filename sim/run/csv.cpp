#include "sim/run/csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "quatrot/spec.hpp"
#include "quatrot/wide.hpp"
#include "sim/logs/number.hpp"

namespace quatrot::run {
namespace {

using DoubleLimb = unsigned __int128;

constexpr int code_bits = 64 * std::tuple_size_v<decltype(Code::limbs)>;
// A bit gives at most one digit. Then come a sign, a zero at each end, a point and a comma.
constexpr std::size_t most_characters = max_out_width + 5;

/// Writes each digit of a fraction whose point is above its top limb.
template <std::size_t Count>
char* write_fraction(char* out, std::array<std::uint64_t, Count> fraction) {
  const auto is_zero = [](std::uint64_t limb) { return limb == 0; };
  if (std::ranges::all_of(fraction, is_zero)) return out;
  *out++ = '.';
  while (!std::ranges::all_of(fraction, is_zero)) {
    DoubleLimb carry = 0;
    for (auto& limb : fraction) {
      carry += DoubleLimb{limb} * 100;
      limb = static_cast<std::uint64_t>(carry);
      carry >>= 64;
    }
    const auto pair = static_cast<std::uint8_t>(carry);
    *out++ = static_cast<char>('0' + pair / 10);
    *out++ = static_cast<char>('0' + pair % 10);
  }
  return out[-1] == '0' ? out - 1 : out;
}

char* write_wide(char* out, const Code& code, int frac) {
  const Wide size = abs(to_wide(code));
  out = std::ranges::copy(to_string(to_code(size >> frac)), out).out;
  return write_fraction(out, to_code(size << (code_bits - frac)).limbs);
}

char* write_decimal(char* out, const Code& code, int frac) {
  if (code.negative()) *out++ = '-';
  if (frac >= 64 || code != Code(code.low())) return write_wide(out, code, frac);
  const std::uint64_t size = code.negative() ? 0 - code.limbs[0] : code.limbs[0];
  const std::uint64_t whole = size >> frac;
  out = std::to_chars(out, out + most_characters, whole).ptr;
  return write_fraction<1>(out, {size << (63 - frac) << 1});
}

}  // namespace

void append_decimals(std::string& out, std::span<const Code> codes, int frac) {
  const std::size_t start = out.size();
  out.resize(start + codes.size() * most_characters);
  char* end = out.data() + start;
  for (const Code& code : codes) {
    end = write_decimal(end, code, frac);
    *end++ = &code == &codes.back() ? '\n' : ',';
  }
  out.resize(static_cast<std::size_t>(end - out.data()));
}

void append_hex(std::string& out, std::span<const Code> codes, int width) {
  for (const Code& code : codes) {
    for (int bit = (width - 1) / 4 * 4; bit >= 0; bit -= 4) {
      const std::uint64_t mask = (1U << std::min(width - bit, 4)) - 1;
      out += "0123456789abcdef"[code.limbs.at(bit / 64) >> bit % 64 & mask];
    }
    out += &code == &codes.back() ? '\n' : ' ';
  }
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
