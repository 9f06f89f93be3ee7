#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/model/oracle.hpp"

namespace quatrot::test {
namespace {

std::string text_of(const Result& result) {
  std::string text;
  for (const Code& code : result.r) text += (text.empty() ? "" : " ") + to_string(code);
  return text + (result.overflow ? " overflow" : "") + (result.invalid ? " invalid" : "");
}

std::string matrix(const Options& options, const Quaternion& q) {
  return text_of(Model(resolve(options))(q));
}

void check_against_oracle(const Spec& spec, int vectors) {
  INFO(command_line("generate", spec));
  const Model model(spec);
  Stimulus stimulus(spec, 1);
  for (int i = 0; i < vectors; ++i) {
    const Quaternion q = quaternion_of(stimulus.next());
    REQUIRE(text_of(model(q)) == text_of(specified_result(spec, q)));
  }
}

TEST_CASE("known matrices") {
  CHECK(matrix({.frac = 0, .round = Round::exact}, {2, 3, 5, 7}) == "-61 2 62 58 -29 58 22 82 19");
  CHECK(matrix({}, {16384, 0, 0, 0}) == "16384 0 0 0 16384 0 0 0 16384");
  CHECK(matrix({}, {0, 0, 0, 0}) == "0 0 0 0 0 0 0 0 0");
  CHECK(matrix({}, {8192, 0, 0, 8192}) == "0 -8192 0 8192 0 0 0 0 8192");
}

TEST_CASE("the rotation is active, and --transpose gives its inverse") {
  CHECK(matrix({}, {8192, 8192, 8192, 8192}) == "0 0 16384 16384 0 0 0 16384 0");
  CHECK(matrix({.frac = 0, .transpose = true}, {8, 6, 0, 0}) == "100 0 0 0 28 96 0 -96 28");
  CHECK(matrix({.frac = 0, .transpose = true}, {2, 3, 5, 7}) == "-61 58 22 2 -29 82 62 58 19");
}

TEST_CASE("negative codes are exact, and -q gives the matrix of q") {
  CHECK(matrix({}, {8192, -8192, 8192, -8192}) == "0 0 16384 -16384 0 0 0 -16384 0");
  CHECK(matrix({}, {-8192, 8192, -8192, 8192}) == "0 0 16384 -16384 0 0 0 -16384 0");
}

TEST_CASE("+1.0 in Q1.15 saturates, and wraps only on request") {
  CHECK(matrix({.frac = 15}, {0, -32768, 0, 0}) == "32767 0 0 0 -32768 0 0 0 -32768 overflow");
  CHECK(matrix({.frac = 15}, {23171, 0, 23171, 0}) == "0 0 32767 0 32767 0 -32768 0 0 overflow");
  CHECK(matrix({.frac = 15, .overflow = Overflow::wrap}, {0, -32768, 0, 0}) ==
        "-32768 0 0 0 -32768 0 0 0 -32768 overflow");
}

TEST_CASE("clamp keeps entries within 1, and flags only those beyond") {
  const Options clamp{.overflow = Overflow::clamp};
  CHECK(matrix({}, {11586, 0, 11586, 0}) == "0 0 16386 0 16386 0 -16386 0 0");
  CHECK(matrix(clamp, {11586, 0, 11586, 0}) == "0 0 16384 0 16384 0 -16384 0 0 overflow");
  CHECK(matrix(clamp, {0, 16384, 0, 0}) == "16384 0 0 0 -16384 0 0 0 -16384");
}

TEST_CASE("each mode rounds ties its own way") {
  // The diagonal is -2.5, -1.5 and 1.5 LSB.
  const auto rounded = [](Round round) {
    return matrix({.width = 8, .frac = 1, .out_frac = 1, .round = round}, {0, 0, 1, 2});
  };
  CHECK(rounded(Round::nearest) == "-2 0 0 0 -1 2 0 2 2");
  CHECK(rounded(Round::even) == "-2 0 0 0 -2 2 0 2 2");
  CHECK(rounded(Round::floor) == "-3 0 0 0 -2 2 0 2 1");
  CHECK(rounded(Round::zero) == "-2 0 0 0 -1 2 0 2 1");
}

TEST_CASE("the largest entry of all takes 130 bits") {
  const Result result = Model(resolve({.width = 64, .round = Round::exact}))(
      {INT64_MIN, INT64_MIN, INT64_MIN, INT64_MIN});
  CHECK(to_string(result.r[3]) == "340282366920938463463374607431768211456");
  CHECK(to_double(result.r[3], 124) == 16.0);
}

TEST_CASE("a code that does not fit the input is refused") {
  CHECK_THROWS_AS(matrix({.width = 8}, {0, 128, 0, 0}), Error);
  CHECK_THROWS_AS(matrix({.width = 8}, {0, 0, 0, -129}), Error);
}

TEST_CASE("codes convert to and from wide integers") {
  for (const int bits : {0, 1, 63, 64, 65, 127, 128, 129}) {
    for (const int offset : {-1, 0, 1}) {
      const Wide value = (Wide(1) << bits) + offset;
      CHECK(to_wide(to_code(value)) == value);
      CHECK(to_wide(to_code(-value)) == -value);
      CHECK(to_code(-value).negative() == (value != 0));
    }
  }
  CHECK(to_code(-5) == Code(-5));
  CHECK(to_double(Code(-3), 1) == -1.5);
}

TEST_CASE("shift_down keeps the sign that Boost's own shift loses") {
  CHECK(shift_down(-(Wide(1) << 64) - 1, 61) == -9);
  CHECK(shift_down(Wide(-8), 2) == -2);
  CHECK(shift_down(Wide(7), 2) == 1);
}

TEST_CASE("the model follows the specification on both sides of each change of integer type") {
  for (const int width : {4, 16, 30, 31, 62, 63, 64}) {
    check_against_oracle(resolve({.width = width, .round = Round::exact}), 40);
    for (const Round round : {Round::nearest, Round::even, Round::floor, Round::zero}) {
      for (const Overflow overflow : {Overflow::saturate, Overflow::wrap, Overflow::clamp}) {
        check_against_oracle(resolve({.width = width, .round = round, .overflow = overflow}), 40);
      }
    }
  }
}

TEST_CASE("the model follows the specification in random formats") {
  Random random(2);
  for (int i = 0; i < 100; ++i) {
    const int width = min_width + random.below(i % 2 == 0 ? 12 : max_width - min_width + 1);
    const int out_width = min_out_width + random.below(max_out_width - min_out_width + 1);
    check_against_oracle(resolve({.width = width,
                                  .frac = random.below(width),
                                  .out_width = out_width,
                                  .out_frac = random.below(out_width),
                                  .round = static_cast<Round>(random.below(4)),
                                  .overflow = static_cast<Overflow>(random.below(3))}),
                         30);
  }
}

TEST_CASE("--input unit moves each entry by |q|^2 - 1 as its architecture does") {
  const Quaternion q = {2, 3, 5, 5};  // In eighths, so |q|^2 - 1 is -1/64.
  const auto entries = [&](Arch arch, Input input) {
    return matrix({.frac = 3, .round = Round::exact, .arch = arch, .input = input}, q);
  };
  CHECK(entries(Arch::plain, Input::any) == "-37 10 50 50 -5 38 10 62 -5");
  CHECK(entries(Arch::plain, Input::unit) == "-36 10 50 50 -4 38 10 62 -4");
  CHECK(entries(Arch::direct, Input::unit) == "-36 10 50 50 -4 38 10 62 -4");
  CHECK(entries(Arch::squarer, Input::unit) == "-36 11 49 49 -4 39 11 61 -4");
  CHECK(entries(Arch::paper, Input::unit) == "-36 11 49 49 -4 39 11 61 -4");
}

TEST_CASE("--input unit is defined up to |q|^2 = 1.25 exactly") {
  for (const int width : {4, 16, 64}) {
    const Spec spec = resolve({.width = width, .input = Input::unit});
    const std::int64_t one = std::int64_t{1} << spec.frac;
    const std::int64_t least = least_code(width);
    CHECK(defined_for(spec, {0, -one, one / 2, 0}));
    CHECK_FALSE(defined_for(spec, {0, -one, one / 2, 1}));
    CHECK_FALSE(defined_for(spec, {least, least, least, least}));
    CHECK(defined_for(resolve({.width = width}), {least, least, least, least}));
  }
}

}  // namespace
}  // namespace quatrot::test
