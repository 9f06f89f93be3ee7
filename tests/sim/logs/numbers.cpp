#include <boost/multiprecision/cpp_int.hpp>

#include <random>

#include "sim/logs/number.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::logs {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

std::int64_t real_code(std::string_view text, Format format = {}) {
  const Parsed parsed = parse_real(text);
  REQUIRE_MESSAGE(parsed.fault == NumberFault::none, text);
  return quantise(parsed.number, format).code;
}

std::int64_t raw_code(std::string_view text, Format format = {}) {
  const Parsed parsed = parse_code(text, format);
  REQUIRE_MESSAGE(parsed.fault == NumberFault::none, text);
  return quantise(parsed.number, format).code;
}

Big power_of_ten(int exponent) { return pow(Big(10), static_cast<unsigned>(exponent)); }

TEST_CASE("a real may be spelt in any usual way") {
  for (const char* text : {"-0.5", "-.5", "-0,5", "-5e-1", "-5,0E-01", "-0.05e+1", "-5.0D-01",
                           "\u22120,5", "\u22125e\u22121", "-000.50000", "-500e-3"}) {
    CHECK(real_code(text) == -8192);
  }
  for (const char* text : {"1", "+1", "1.", "0.001e3"}) CHECK(real_code(text) == 16384);
  for (const char* text : {"-0", "0e999999999999", "1e-400", "1e-99999999999999999999"}) {
    CHECK(real_code(text) == 0);
  }
}

TEST_CASE("what is no real is told apart") {
  for (const char* text :
       {"abc", "1.2.3", "1,2,3", "1,", "--1", "+-1", "1e", "0.5 0.5", "0x10", "."}) {
    CHECK_MESSAGE(parse_real(text).fault == NumberFault::not_a_number, text);
  }
  for (const char* text : {"nan", "NaN", "-nan", "-nan(ind)", "inf", "+Inf", "-Infinity"}) {
    CHECK_MESSAGE(parse_real(text).fault == NumberFault::not_finite, text);
  }
  for (const char* text : {"1e200", "-1e999", "18446744073709551616", "1e99999999999999999999"}) {
    CHECK_MESSAGE(parse_real(text).fault == NumberFault::too_large, text);
  }
}

TEST_CASE("ties round away from zero, and the last digit decides a near tie") {
  CHECK(real_code("0.000030517578125") == 1);
  CHECK(real_code("-0.000030517578125") == -1);
  CHECK(real_code("0.000030517578124" + std::string(200, '9')) == 0);
}

TEST_CASE("the ends of the range clip") {
  const Format q15{.width = 16, .frac = 15};
  CHECK(real_code("1", q15) == 32767);
  CHECK(quantise(parse_real("1").number, q15).clipped);
  CHECK(real_code("-1", q15) == -32768);
  CHECK_FALSE(quantise(parse_real("-1").number, q15).clipped);
  CHECK(real_code("1", {64, 63}) == INT64_MAX);
  CHECK(real_code("-18446744073709551615.9", {64, 63}) == INT64_MIN);
}

TEST_CASE("a wide format gets the bits that a double lacks") {
  CHECK(real_code("0.1", {64, 62}) == 461168601842738790);
  CHECK(real_code("9007199254740993", {64, 0}) == 9007199254740993);
}

TEST_CASE("quantising agrees with big integers, on and beside ties too") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const int frac = static_cast<int>(random() % 64);
    const int places = 1 + static_cast<int>(random() % 80);
    const Big half_codes = Big(random() >> (2 + random() % 62)) | 1;
    const Big digits = (half_codes * power_of_ten(places) >> (frac + 1)) + random() % 3;
    const Big scaled = digits == 0 ? digits : Big(digits - 1);
    const Big expected = ((scaled << (frac + 1)) / power_of_ten(places) + 1) / 2;
    if (expected > INT64_MAX) continue;
    std::string text = scaled.str();
    const std::size_t moved = random() % (text.size() + 1);
    text.insert(text.size() - moved, ".");
    text += "e" + std::to_string(static_cast<int>(moved) - places);
    CHECK_MESSAGE(real_code(text, {64, frac}) == static_cast<std::int64_t>(expected), text);
  }
}

TEST_CASE("a code is a signed decimal or two's-complement hex") {
  for (const char* text : {"-8192", "0xE000", "0Xe000", "0xFFFFE000", "0x0000E000", "-0x2000",
                           "-8192.0", "-8.192000e+03"}) {
    CHECK(raw_code(text) == -8192);
  }
  CHECK(raw_code("0x7FFF") == 32767);
  CHECK(raw_code("0xF") == 15);
  CHECK(raw_code("0x10", {5, 3}) == -16);
  CHECK(raw_code("0xF800", {12, 10}) == -2048);
  CHECK(raw_code("0x8000000000000000", {64, 62}) == INT64_MIN);
  CHECK(raw_code("9223372036854775807", {64, 0}) == INT64_MAX);
  CHECK(parse_code("0xE000", {}).number.value == -0.5);
}

TEST_CASE("a derived w is the root to its last bit") {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 500; ++trial) {
    std::array<Number, 3> parts;
    Big rest = Big(1) << 128;
    for (Number& part : parts) {
      part.fraction = random() >> (random() % 3);
      rest -= Big(part.fraction) * part.fraction;
    }
    CHECK(missing_component(parts[0], parts[1], parts[2]).fraction ==
          (rest < 0 ? Big(0) : sqrt(rest)));
  }
}

TEST_CASE("what is no code is told apart") {
  for (const char* text : {"32768", "-32769", "0x10000", "0xFFFF0000", "0x1FFFFFFFFFFFFFFFF"}) {
    CHECK_MESSAGE(parse_code(text, {}).fault == NumberFault::too_large, text);
  }
  CHECK(parse_code("0.5", {}).fault == NumberFault::not_whole);
  CHECK(parse_code("16,000", {}).fault == NumberFault::grouped);
  CHECK(parse_code("8.192", {}).fault == NumberFault::grouped);
  CHECK(parse_code("0x", {}).fault == NumberFault::not_a_number);
}

}  // namespace
}  // namespace quatrot::logs
