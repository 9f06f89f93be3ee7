#include <algorithm>
#include <set>

#include "measure/tune/candidates.hpp"
#include "quatrot/generate.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::tune {
namespace {

std::vector<Candidate> candidates_of(const std::string& options) {
  return candidates_for(test::spec_of("--width 5 " + options).given);
}

TEST_CASE("generate takes every candidate, and each has registers at its outputs") {
  for (const std::string options :
       {"--target asic", "--target ice40 --interface axis --register both",
        "--target ecp5 --op rotate --dsp", "--target xilinx --input normalize --stages 9",
        "--target asic --arch plain", "--target asic --squarers 2", "--target generic",
        "--target ice40 --dsp --squarers 1", "--target ecp5 --op rotate --squarers 1 --stages 2",
        "--target ice40 --serial"}) {
    CAPTURE(options);
    const auto candidates = candidates_of(options);
    REQUIRE(!candidates.empty());
    CHECK(std::ranges::is_sorted(candidates, {}, &Candidate::planned_mhz));
    // The fastest plan of each latency is the one that could be refused.
    std::set<std::optional<int>> latencies;
    for (auto at = candidates.rbegin(); at != candidates.rend(); ++at) {
      if (latencies.insert(at->options.stages).second)
        CHECK(settle(at->options).registers_outputs());
    }
    CHECK(settle(candidates.front().options).registers_outputs());
  }
}

TEST_CASE("the candidates vary the latency and the planned clock, as far as the options allow") {
  const auto free = candidates_of("--target asic --register none");
  CHECK(free.front().options.stages == 1);
  CHECK(free.back().options.stages > 4);
  // The slowest plans need no register within the logic, and so give one unit.
  CHECK(digest_of(free[0]) == digest_of(free[1]));
  CHECK(digest_of(free[0]) != digest_of(free.back()));

  const auto fixed = candidates_of("--target asic --stages 3");
  CHECK(fixed.back().planned_mhz > 2 * fixed.front().planned_mhz);
  for (const Candidate& candidate : fixed) CHECK(candidate.options.stages == 3);

  for (const std::string options : {"--target generic --stages 40", "--target asic --serial"})
    CHECK(candidates_of(options).size() == 1);
}

TEST_CASE("the candidates for a rate are its structures, the smallest first") {
  for (const Target target : {Target::ecp5, Target::generic}) {
    const auto candidates =
        candidates_for({.target = target, .op = Operation::rotate, .clocks_per_result = 60});
    CHECK(std::ranges::is_sorted(candidates, {}, &Candidate::planned_size));
    std::set<std::string> structures;
    for (const Candidate& candidate : candidates) {
      const Spec spec = resolve(candidate.options);
      CHECK(spec.clocks_per_result() <= 60);
      if (!spec.is_pipelined()) CHECK(!digest_of(candidate).empty());
      structures.insert(spec.structure);
    }
    CHECK(structures.size() > 6);
  }
}

}  // namespace
}  // namespace quatrot::tune
