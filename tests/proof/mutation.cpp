#include <fmt/format.h>

#include <algorithm>

#include "proof/proof.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

/// Tries `count` mutants that the tools still accept, and simulates those that are proved. If they
/// are of a `part` of the text, no block is tried on every input.
void check_mutants(const std::string& options, std::size_t count, std::uint64_t seed,
                   const Part& part = {}) {
  INFO(options);
  const Spec spec = spec_of(options);
  // Samples would catch most mutants before the proof saw them. But a faithful unit may change and
  // keep its bound, and then only they can tell.
  const int samples = spec.round == Round::faithful ? ProofOptions().samples : 0;
  const auto attempt = [&](const std::string& text, int sample_count, bool tries_inputs) {
    return prove(spec, {.verilog = text, .samples = sample_count, .tries_inputs = tries_inputs});
  };
  const bool is_whole = part.from.empty();
  std::vector<std::string> texts = {generate(spec)};
  REQUIRE(attempt(texts[0], samples, is_whole).proved);
  std::vector<Mutant> proved;
  std::vector<Mutant> controls;  // A few that are not proved, to show that simulation can tell.
  Mutator mutator(texts[0], seed, part);
  for (std::size_t tried = 0; tried < count;) {
    const Mutant mutant = mutator.next();
    Proof proof;
    try {
      proof = attempt(mutant.text, is_whole ? samples : 0, is_whole);
    } catch (const Error& fault) {
      // A loop that was made endless gets no verdict, since Yosys unrolls it to its memory's limit.
      INFO(mutant.change, ": ", std::string(fault.what()));
      REQUIRE(contains(mutant.change, "for ("));
      REQUIRE(contains(fault.what(), "Yosys ran out of memory"));
      continue;
    }
    if (!proof.steps.front().finding) continue;
    ++tried;
    if (proof.proved && samples > 0 && !is_whole) {
      CHECK_MESSAGE(attempt(mutant.text, 0, true).proved, mutant.change);  // The bound is true.
      proof = attempt(mutant.text, samples, false);
    }
    if (proof.proved) proved.push_back(mutant);
    if (!proof.proved && controls.size() < 3) controls.push_back(mutant);
  }

  for (const Mutant& mutant : proved) texts.push_back(mutant.text);
  for (const Mutant& mutant : controls) texts.push_back(mutant.text);
  const std::vector<bool> differs = behaves_differently(spec, texts);
  for (std::size_t i = 0; i < proved.size(); ++i) CHECK_MESSAGE(!differs[1 + i], proved[i].change);
  CHECK(std::count(differs.begin(), differs.end(), true) > 0);
  MESSAGE(fmt::format("{} of {} mutants are proved", proved.size(), count));
}

TEST_CASE("a few mutants that change behaviour are not proved" * doctest::test_suite("slow")) {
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
    check_mutants(options, 36, seed++);
  }
}

TEST_CASE("no mutant of a rewritten squarer is wrongly proved" * doctest::test_suite("long")) {
  check_mutants("--width 4 --stages 1 --round exact", 25, 8, {"module quatrot_square"});
  check_mutants("--width 5 --stages 1 --target asic --round exact", 30, 9,
                {"module quatrot_square"});
  check_mutants("--width 5 --stages 2 --target ice40 --round exact", 30, 10,
                {"module quatrot_square"});
  check_mutants(
      "--width 5 --stages 1 --frac 4 --out-width 3 --out-frac 0 --target asic --round faithful", 25,
      11, {"module quatrot_square"});
}

TEST_CASE("no mutant of a unit with products is wrongly proved" * doctest::test_suite("long")) {
  check_mutants("--width 4 --stages 1 --arch plain --round exact", 25, 12);
  check_mutants("--width 4 --stages 2 --arch direct --input unit", 20, 13);
  check_mutants("--width 4 --stages 2 --arch direct --target xilinx --dsp", 20, 17);
  check_mutants("--width 4 --stages 1 --arch direct --target asic --round exact", 25, 14,
                {"module quatrot_multiply"});
  check_mutants("--width 5 --stages 1 --arch direct --target ice40 --round exact", 20, 15,
                {"module quatrot_multiply"});
  check_mutants(
      "--width 4 --stages 1 --frac 3 --out-width 3 --out-frac 0 --arch direct --target asic "
      "--round faithful",
      20, 16, {"module quatrot_multiply"});
}

TEST_CASE("no mutant of a unit with shared squarers is wrongly proved" *
          doctest::test_suite("long")) {
  check_mutants("--width 4 --squarers 1 --round exact", 40, 17);
  check_mutants("--width 4 --squarers 2 --target asic --input unit --stages 12", 35, 18);
  check_mutants("--width 4 --squarers 5 --stages 8 --reset async-low", 35, 19);
}

TEST_CASE("no mutant of the control of shared squarers is wrongly proved" *
          doctest::test_suite("long")) {
  check_mutants("--width 4 --squarers 5 --stages 8 --round exact", 30, 20,
                {"reg out_valid_q", "---- Stage 0"});
  check_mutants("--width 4 --squarers 2 --round exact --reset async-low", 20, 21,
                {"reg out_valid_q", "---- Stage 0"});
}

TEST_CASE("no mutant of the dot products is wrongly proved" * doctest::test_suite("long")) {
  check_mutants("--op rotate --width 4 --stages 2 --round even", 25, 22);
  check_mutants("--op rotate --width 4 --stages 1 --arch plain --overflow wrap", 15, 23);
  check_mutants("--op rotate --width 4 --squarers 5 --stages 2 --target asic", 30, 24,
                {"module quatrot_core", "module quatrot_square"});
  check_mutants("--op rotate --width 4 --stages 1 --target ice40 --round zero", 20, 25,
                {"module quatrot_multiply"});
  check_mutants("--op rotate --width 4 --frac 3 --stages 1 --target asic --round faithful", 20, 26,
                {"module quatrot_multiply"});
}

TEST_CASE("no mutant of the control of a kept matrix is wrongly proved" *
          doctest::test_suite("long")) {
  check_mutants("--op rotate --width 4 --squarers 5 --stages 1", 30, 27,
                {"wire ce = m_axis", "module quatrot_matrix"});
  check_mutants("--op rotate --width 4 --squarers 5 --stages 2 --reset async-low", 20, 28,
                {"wire ce = m_axis", "wire matrix_overflow"});
  check_mutants("--op rotate --width 4 --squarers 2 --stages 1", 20, 29,
                {"localparam integer STEPS", "---- Stage 0"});
}

TEST_CASE("no mutant of a loop is wrongly proved" * doctest::test_suite("long")) {
  check_mutants("--serial --width 4 --round even", 40, 30, {"wire ends;"});
  check_mutants("--serial --width 4 --op rotate --register both --reset async-low", 40, 31,
                {"wire ends;"});
  check_mutants("--width 4 --op rotate --target ice40 --structure loop1x2-doubled-product1-total",
                60, 32, {"wire ends;"});
  check_mutants("--width 4 --op rotate --target ice40 --structure loop1+loop3-total+kept", 40, 33,
                {"localparam integer Q_LANES", "endmodule"});
}

TEST_CASE("no mutant of a normaliser is wrongly proved" * doctest::test_suite("long")) {
  const std::string unit = "--input normalize --width 4 --target ecp5 ";
  check_mutants(unit + "--stages 1", 24, 34, {"module quatrot_justify", "is_zero = is_small"});
  check_mutants(unit + "--structure loop1x2-dividers2", 30, 35, {"// Each entry is divided"});
}

}  // namespace
}  // namespace quatrot::test
