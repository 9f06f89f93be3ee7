#include "sim/cosim/bound.hpp"
#include "quatrot/wide.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

Outputs with_entry(Outputs result, std::size_t entry, const Code& code) {
  result.values.at(entry) = code;
  return result;
}

TEST_CASE("the bound takes just the two neighbours of an entry, and only itself if it is a code") {
  const auto bound = cosim::faithful_bound(spec_of("--width 6 --round faithful"));
  const Inputs q = {12, 3, 0, 0};  // In LSB: r00 = 9.5625, r11 = r22 = 8.4375, r12 = -4.5.
  const Outputs right{.values = {9, 0, 0, 0, 8, -5, 0, 4, 9}};
  for (int code = -32; code < 32; ++code) {
    CHECK(bound(q, with_entry(right, 0, code)).empty() == (code == 9 || code == 10));
    CHECK(bound(q, with_entry(right, 1, code)).empty() == (code == 0));
    CHECK(bound(q, with_entry(right, 5, code)).empty() == (code == -5 || code == -4));
  }
  CHECK(bound(q, with_entry(right, 7, 6)) == "\n  r21: 6 is 1 LSB or more from equation (1)");
}

TEST_CASE("the bound holds the flags to the exact value") {
  const auto bound = cosim::faithful_bound(spec_of("--width 6 --round faithful"));
  const auto faults = [&](const Quaternion& q, int r00, int others, bool overflow) {
    return bound(with_quaternion(q),
                 {.values = {r00, 0, 0, 0, others, 0, 0, 0, others}, .overflow = overflow});
  };
  CHECK(faults({0, 22, 0, 0}, 31, -30, false) == "");  // 30.25
  CHECK(contains(faults({0, 22, 0, 0}, 31, -30, true), "overflow"));
  CHECK(faults({0, 23, 0, 0}, 31, -32, true) == "");  // 33.06
  CHECK(contains(faults({0, 23, 0, 0}, 31, -32, false), "overflow"));
  for (const bool overflow : {false, true}) {  // r00 = 31.25 may round either way.
    CHECK(bound({22, 4, 0, 0},
                {.values = {31, 0, 0, 0, 29, -11, 0, 11, 29}, .overflow = overflow}) == "");
  }

  const auto normal = cosim::faithful_bound(spec_of("--width 6 --input normalize"));
  const Outputs identity{.values = {16, 0, 0, 0, 16, 0, 0, 0, 16}};
  CHECK(normal({1, 0, 0, 0}, identity) == "");
  CHECK(contains(normal({}, identity), "invalid"));
}

TEST_CASE("the golden model keeps the bound, and an entry that is 2 LSB off breaks it") {
  for (const char* options :
       {"--round faithful --transpose", "--round faithful --input unit --overflow clamp",
        "--round faithful --input unit --arch direct --frac 15 --overflow wrap",
        "--round faithful --width 4 --out-width 126 --out-frac 9", "--round faithful --width 41",
        "--round faithful --width 64 --frac 0 --out-width 130 --out-frac 129 --overflow wrap",
        "--input normalize --frac 15 --transpose", "--input normalize --width 64 --out-width 50"}) {
    INFO(std::string(options));
    const Spec spec = spec_of(options);
    const Reference model = reference_for(spec);
    const auto bound = cosim::faithful_bound(spec);
    Stimulus stimulus(spec, 1);
    for (std::size_t i = 0; i < 500; ++i) {
      const Inputs q = stimulus.next();
      const Outputs result = model(q);
      REQUIRE(bound(q, result) == "");
      const Code moved = to_code(to_wide(result.values[i % 9]) + (i % 2 == 0 ? 2 : -2));
      REQUIRE(contains(bound(q, with_entry(result, i % 9, moved)), "1 LSB or more"));
    }
  }
}

}  // namespace
}  // namespace quatrot::test
