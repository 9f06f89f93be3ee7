#include <fmt/format.h>

#include "generator/generate.hpp"
#include "sim/proof/proof.hpp"
#include "tests/proof/mutants.hpp"
#include "tests/support/helpers.hpp"

namespace quatrot::test {
namespace {

/// Tries `count` mutants that the tools still accept, and holds each verdict against simulation.
void check_mutants(const std::string& options, std::size_t count, std::uint64_t seed) {
  INFO(options);
  const Spec spec = spec_from(options);
  // Samples would catch most mutants before the proof saw them. But a faithful unit may change and
  // keep its bound, and then only they can tell.
  const int samples = spec.round == Round::faithful ? ProofOptions().samples : 0;
  std::vector<std::string> texts = {generate(spec)};
  std::vector<std::string> changes = {"none"};
  std::vector<Proof> proofs = {prove(spec, {.verilog = texts[0], .samples = samples})};
  REQUIRE_MESSAGE(proofs[0].proved, proofs[0].conclusion);
  for (Mutator mutator(texts[0], seed); texts.size() <= count;) {
    const Mutant mutant = mutator.next();
    const Proof proof = prove(spec, {.verilog = mutant.text, .samples = samples});
    if (!proof.steps.front().finding) continue;
    texts.push_back(mutant.text);
    changes.push_back(mutant.change);
    proofs.push_back(proof);
  }

  const std::vector<bool> differs = behaves_differently(spec, texts);
  int changed = 0;
  int proved = 0;
  for (std::size_t i = 1; i < texts.size(); ++i) {
    INFO(changes[i]);
    if (differs[i]) CHECK_FALSE(proofs[i].proved);
    if (contains(proofs[i].counterexample, "should be")) CHECK(differs[i]);
    changed += differs[i] ? 1 : 0;
    proved += proofs[i].proved ? 1 : 0;
  }
  CHECK(changed > 0);
  MESSAGE(fmt::format("{} mutants: {} change behaviour, {} are proved", count, changed, proved));
}

TEST_CASE("a few mutants that change behaviour are not proved") {
  check_mutants("--width 4 --stages 2 --interface axis", 8, 1);
}

TEST_CASE("no mutant that changes behaviour is proved" * doctest::test_suite("long")) {
  std::uint64_t seed = 2;
  for (const char* options : {
           "--width 4",
           "--width 4 --stages 2 --interface axis --reset async-low --round zero --overflow wrap",
           "--width 4 --target asic --arch paper --round even --overflow clamp --stages 5",
           "--width 4 --target ice40 --round exact --transpose --stages 4",
           "--width 5 --target asic --input unit --stages 1 --interface axis",
           "--width 5 --frac 4 --out-width 3 --out-frac 1 --target ice40 --round faithful",
       }) {
    check_mutants(options, 50, seed++);
  }
}

}  // namespace
}  // namespace quatrot::test
