// libFuzzer's entry. The last two bytes of an input pick the options, and the rest is the file.
#include <cmath>
#include <cstdlib>

#include "tests/sim/logs/reading.hpp"

namespace quatrot::test {
namespace {

logs::ReadOptions options_for(unsigned bits) {
  constexpr std::array<logs::Format, 4> formats = {{{16, 14}, {4, 0}, {64, 63}, {64, 0}}};
  using enum logs::Radix;
  constexpr std::array radixes = {real, raw, hex, unsigned_codes};
  logs::ReadOptions options{.radix = radixes.at((bits & 1) + (bits >> 7 & 2)),
                            .format = formats.at(bits >> 1 & 3)};
  const unsigned columns = bits >> 3 & 3;
  if (columns == 1) options.order = Order::xyzw;
  if (columns == 2) options.columns = {"2", "3", "4", "5"};
  if (columns == 2 && (bits & 0x1000) != 0) options.columns = {"4", "5", "6", "7"};
  if (columns == 3) options.columns = {"w", "x", "3", "z"};
  if ((bits & 32) != 0) options.keep = {(bits & 64) != 0 ? "t" : "1"};
  if ((bits >> 6 & 3) == 3) options.encoding = "SHIFT_JIS";
  if ((bits & 0x200) != 0) options.match = "Q";
  if ((bits & 0x400) != 0 && columns == 2) options.columns = {"2.1", "2.2", "2.3", "2.4"};
  options.derive_w = (bits & 0x800) != 0 && columns != 1;
  if (options.derive_w && columns != 0) options.columns.pop_back();
  return options;
}

void require(bool holds) {
  if (!holds) std::abort();
}

// The digits and the double are read by different code, so each checks the other.
void check_number(std::string_view text) {
  const auto [number, fault] = logs::parse_real(text);
  if (fault != logs::NumberFault::none || std::abs(number.value) > 1000) return;
  const auto code = static_cast<double>(logs::quantise(number, {.width = 48, .frac = 30}).code);
  require(std::abs(code - std::ldexp(number.value, 30)) < 0.501);
}

void check_file(std::string_view text, logs::ReadOptions options) {
  const Outcome strict = read_log(text, options);
  // A refusal before the first row is the slowest path, and --skip-bad would only repeat it.
  if (strict.notes.empty()) return require(!strict.error.empty());
  options.skip_bad = true;
  const Outcome lenient = read_log(text, options, 1 + text.size() / 3);
  require(std::ranges::adjacent_find(lenient.lines, std::greater_equal()) == lenient.lines.end());
  require(strict.error.empty() ? lenient == strict : lenient.skipped > 0 || !lenient.error.empty());
}

}  // namespace
}  // namespace quatrot::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  const std::string_view text(reinterpret_cast<const char*>(data), size - 2);
  quatrot::test::check_number(text);
  quatrot::test::check_file(text,
                            quatrot::test::options_for(data[size - 2] | data[size - 1] << 8U));
  return 0;
}
