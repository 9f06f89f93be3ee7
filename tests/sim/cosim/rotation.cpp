// `verify` on units that rotate.
#include <bit>
#include <set>

#include "sim/cosim/bench.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

TEST_CASE("generated units that rotate match the model") {
  std::vector<Instance> instances;
  for (const char* options :
       {"--width 6 --stages 0 --round even --overflow wrap --transpose",
        "--width 5 --vector-width 9 --vector-out-width 3 --interface axis --round zero",
        "--width 7 --vector-width 4 --round faithful --overflow clamp --reset async-low",
        "--width 5 --input normalize --vector-out-width 70", "--width 6 --squarers 1 --input unit",
        "--width 5 --squarers 5 --round faithful --reset async-low --stages 1",
        "--translate --width 6 --round faithful --target asic --vector-out-width 9",
        "--translate --width 5 --vector-out-width 64 --round zero --interface axis",
        "--translate --width 5 --squarers 2 --round even --overflow wrap"}) {
    instances.push_back(generated(std::string("--op rotate ") + options));
  }
  check_together(instances, 3000);
}

TEST_CASE("the stimulus keeps q, changes each single bit of it, and fits the formats") {
  const Spec spec = spec_of("--op rotate --width 9 --vector-width 64");
  Stimulus stimulus(spec, 1);
  std::set<std::uint64_t> flips;
  int repeats = 0;
  Quaternion last{};
  for (int n = 0; n < 4000; ++n) {
    const Quaternion q = quaternion_of(stimulus.next());
    repeats += q == last ? 1 : 0;
    std::uint64_t changes = 0;
    for (const std::size_t i : {0U, 1U, 2U, 3U}) {
      REQUIRE((q[i] >= least_code(9) && q[i] <= most_code(9)));
      changes = changes << 9 | static_cast<std::uint64_t>((q[i] ^ last[i]) & 0x1ff);
    }
    if (std::has_single_bit(changes)) flips.insert(changes);
    last = q;
  }
  CHECK(repeats > 1000);
  CHECK(flips.size() == 4 * 9);
}

TEST_CASE("the stimulus changes t under a q that stays, and takes y to both ends of its range") {
  const Spec spec = spec_of("--op rotate --translate --vector-width 8 --vector-out-width 20");
  const Reference model = reference_for(spec);
  const VectorInput t(spec, "t");
  Stimulus stimulus(spec, 1);
  std::set<std::int64_t> results;
  int new_translations = 0;
  Inputs last{};
  for (int n = 0; n < 2000; ++n) {
    const Inputs inputs = stimulus.next();
    new_translations +=
        int{quaternion_of(inputs) == quaternion_of(last) && t.get(inputs) != t.get(last)};
    results.insert(model(inputs).values[1].low());
    last = inputs;
  }
  CHECK(new_translations > 500);
  CHECK((results.contains(least_code(20) + 1) && results.contains(most_code(20) - 1)));
}

TEST_CASE("the bound of a unit that rotates covers y and both flags") {
  const auto bound =
      cosim::faithful_bound(spec_of("--op rotate --width 6 --round faithful --arch plain"));
  const Inputs turn = {12, 3, 0, 0, 8, 0, 0};  // r00 is 10/16, so y0 is exactly 5.
  const Inputs tie = {12, 3, 0, 0, 4, 0, 0};
  for (int code = -32; code < 32; ++code) {
    CHECK(bound(turn, {.values = {code}}).empty() == (code == 5));
    CHECK(bound(tie, {.values = {code}}).empty() == (code == 2 || code == 3));
  }
  CHECK(contains(bound(turn, {.values = {5}, .overflow = true}), "overflow"));
  CHECK(contains(bound(turn, {.values = {5}, .invalid = true}), "invalid"));
  CHECK(bound({31, 0, 0, 0}, {.overflow = true}) == "");  // Only the entries saturate.
  CHECK(contains(bound({31, 0, 0, 0}, {}), "overflow"));
  CHECK(bound({20, 0, 0, 0, 30, 0, 0}, {.values = {31}, .overflow = true}) == "");
  CHECK(contains(bound({20, 0, 0, 0, 30, 0, 0}, {.values = {31}}), "overflow"));
}

TEST_CASE("the bound of a unit that translates includes t") {
  const auto bound =
      cosim::faithful_bound(spec_of("--op rotate --translate --width 6 --round faithful"));
  const Inputs sample = {12, 3, 0, 0, 8, 0, 0, -7, 0, 0};
  CHECK(bound(sample, {.values = {-2}}) == "");
  CHECK(contains(bound(sample, {.values = {5}}), "plus t"));
}

TEST_CASE("the golden model keeps the bound of a unit that rotates") {
  for (const std::string options :
       {"--round faithful --overflow clamp --transpose", "--input normalize --vector-out-width 9",
        "--round faithful --input unit --width 40 --vector-width 64 --overflow wrap"}) {
    const Spec spec = spec_of("--op rotate " + options);
    const Reference model = reference_for(spec);
    const auto bound = cosim::faithful_bound(spec);
    Stimulus stimulus(spec, 1);
    for (int n = 0; n < 500; ++n) {
      const Inputs inputs = stimulus.next();
      REQUIRE_MESSAGE(bound(inputs, model(inputs)) == "", options);
    }
  }
}

TEST_CASE("--exhaustive counts the bits of v too") {
  const Spec spec = spec_of("--op rotate --width 4");
  auto next = cosim::exhaustive_source(spec, 7, 7);
  CHECK((next() == Inputs{7, -8, -8, -8, -8, -8, -8}));
  for (int n = 2; n < 1 << 12; ++n) next();
  CHECK((next() == Inputs{7, -8, -8, -8, 7, 7, 7}));
  CHECK((next() == Inputs{7, -8, -8, -7, -8, -8, -8}));
  const Finished run = run_quatrot(words("verify --op rotate --width 5 --exhaustive"));
  CHECK(run.status == 2);
  CHECK(contains(run.err, "at most 2^32 inputs"));
  CHECK(contains(run.err, "has 2^35"));
}

TEST_CASE("--override sets the widths of the vector, and Icarus replays the instance") {
  const std::string file = run_quatrot(words("generate --op rotate --arch plain")).out;
  const Finished run =
      run_quatrot(words("verify --op rotate --arch plain --width 5 --vector-width 7 "
                        "--vector-out-width 6 --vectors 2000 --override --verilog -"),
                  {.arguments = {}, .input = file});
  CHECK_MESSAGE(run.ok(), run.out, run.err);
  CHECK(contains(run.out, "VECTOR_OUT_WIDTH=6, VECTOR_WIDTH=7"));
  CHECK(contains(run.out, "match in Icarus too"));
}

}  // namespace
}  // namespace quatrot::test
