// The CSV and the summary, on results of the golden model.
#include <cmath>
#include <random>

#include "sim/logs/number.hpp"
#include "sim/run/csv.hpp"
#include "sim/run/summary.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::run {
namespace {

using test::contains;

std::string decimal(const Code& code, int frac) {
  std::string text;
  append_decimals(text, {&code, 1}, frac);
  return text.substr(0, text.find('\n'));
}

std::string as_field(std::string_view text) {
  std::string field;
  append_text(field, text);
  return field;
}

/// `spoil` is added to r01 of each result.
std::string report_of(const Options& options, const std::vector<std::array<double, 4>>& rows,
                      std::int64_t spoil = 0) {
  const Spec spec = resolve(options);
  const Reference model = reference_for(spec);
  Summary summary;
  for (const auto& q : rows) {
    Inputs codes{};
    for (std::size_t i = 0; i < 4; ++i) codes[i] = std::llround(std::ldexp(q[i], spec.frac));
    Outputs result = model(codes);
    result.values[1] = result.values[1].low() + spoil;
    add_row(summary, spec, norm_tolerance(spec.frac, false), {summary.rows + 1, q}, codes, result);
  }
  std::string text;
  for (const std::string& line : report(summary, spec)) text += line + "\n";
  return text;
}

TEST_CASE("decimals are exact") {
  CHECK(decimal(0, 14) == "0");
  CHECK(decimal(-16384, 14) == "-1");
  CHECK(decimal(-1, 14) == "-0.00006103515625");
  CHECK(decimal(16386, 14) == "1.0001220703125");
  CHECK(decimal(100, 0) == "100");
  CHECK(decimal(INT64_MIN, 0) == "-9223372036854775808");
  Code wide;
  wide.limbs = {0, 0, UINT64_MAX - 1};
  CHECK(decimal(wide, 0) == "-680564733841876926926749214863536422912");
  CHECK(decimal(wide, 129) == "-1");
  wide.limbs = {1, 0, 1};
  CHECK(
      decimal(wide, 126) ==
      "4.00000000000000000000000000000000000001175494350822287507968736537222245677818665556772087"
      "5215087517062784172594547271728515625");
}

TEST_CASE("a decimal that is read back gives its code") {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const std::int64_t code = static_cast<std::int64_t>(random()) >> (random() % 64);
    const int frac = static_cast<int>(random() % 64);
    CHECK(logs::quantise(logs::parse_real(decimal(code, frac)).number, {64, frac}).code == code);
  }
}

TEST_CASE("hex has the bits of the output format, and no more") {
  const auto hex = [](const Code& code, int width) {
    std::string text;
    append_hex(text, {&code, 1}, width);
    return text;
  };
  CHECK(hex(-16384, 16) == "c000\n");
  CHECK(hex(5, 13) == "0005\n");
  CHECK(hex(-1, 13) == "1fff\n");
  CHECK(hex(-2, 130) == "3" + std::string(31, 'f') + "e\n");
}

TEST_CASE("kept text stays text") {
  CHECK(as_field("12:00 a.m.") == "12:00 a.m.");
  CHECK(as_field("-1.5e3") == "-1.5e3");
  CHECK(as_field("-0,5") == "\"-0,5\"");
  CHECK(as_field("a \"b\"\nc") == "\"a \"\"b\"\"\nc\"");
  CHECK(as_field("#7") == "\"#7\"");
  CHECK(as_field("=SUM(A1,A2)") == "\"'=SUM(A1,A2)\"");
}

TEST_CASE("the largest error shows a wrong result") {
  const std::vector<std::array<double, 4>> rows = {{0.5, 0.5, 0.5, 0.5}};
  CHECK(contains(report_of({}, rows), "largest error: 0.00 LSB"));
  CHECK(contains(report_of({.transpose = true}, rows), "largest error: 0.00 LSB"));
  CHECK(contains(report_of({}, rows, -7), "largest error: 7.00 LSB = 0.000427 (line 1)"));
}

TEST_CASE("non-unit rows get one warning, with the worst norm") {
  const std::string text = report_of({}, {{1.00005, 0, 0, 0}, {1.25, 0, 0, 0}, {0, 0.5, 0, 0}});
  CHECK(test::mentions(text, {"2 of 3 rows", "unit norm", " 0.5,", "line 3"}));
  CHECK(contains(text, "up to 12288.00 LSB from a rotation"));
  CHECK(test::mentions(text, {"--input normalize", "--clocks-per-result"}));
  CHECK(text.find("warning") == text.rfind("warning"));
}

TEST_CASE("a norm far from 1 casts doubt on the columns and the radix first") {
  const std::string far = report_of({}, {{0.25, 0, 0, 0}});
  CHECK(far.find("--columns") < far.find("--input normalize"));
  CHECK(far.find("--radix") < far.find("--input normalize"));
  CHECK_FALSE(contains(report_of({}, {{0.998, 0, 0, 0}}), "--columns"));
}

TEST_CASE("rows beyond what --input unit allows are counted, and not measured") {
  const std::string text =
      report_of({.input = Input::unit}, {{1, 0, 0, 0}, {1, 0.5, 0.25, 0}, {1.5, 0, 0, 0}});
  CHECK(contains(text, "|q|^2 > 1.25 is undefined"));
  CHECK(contains(text, "undefined rows: 2 (first on line 2)"));
  CHECK(contains(text, "largest error: 0.00 LSB"));
  CHECK(contains(report_of({.input = Input::unit}, {{1, 0.5, 0, 0}}), "undefined rows: 0"));
}

}  // namespace
}  // namespace quatrot::run
