// The algebra's parts, each against a trial of every input, and then whole units.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/arithmetic/adders.hpp"
#include "proof/arithmetic/remainder.hpp"
#include "proof/logic/exhaust.hpp"
#include "proof/logic/polynomial.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::proof {
namespace {

BitVector word_of(Logic& logic, const BitSum& bits) {
  BitVector total = constant(0);
  for (const auto& [bit, weight] : bits) total = add_multiple(logic, total, weight, {bit, low});
  return total;
}

Range measured(const Logic& logic, const BitVector& x, const BitVector& value) {
  return exhaust(logic, x, value, power_of_two(100), [](std::uint64_t) {}).range;
}

/// Sums and differences of scraps of x, many of them too narrow to be right.
BitVector random_sum(Logic& logic, const BitVector& x, Random& random, int depth) {
  const auto any_input = [&] { return x[random.below(std::ssize(x))] ^ random.below(2); };
  BitVector word;
  if (depth == 0) {
    for (int i = random.below(4); i >= 0; --i) {
      const Literal gate = logic.both(any_input(), any_input());
      word.push_back(std::array<Literal, 4>{low, high, any_input(), gate}[random.below(4)]);
    }
  } else {
    const BitVector a = random_sum(logic, x, random, depth - 1);
    const BitVector b = random_sum(logic, x, random, random.below(depth));
    word = random.below(2) == 0 ? difference(logic, a, b) : sum(logic, a, b, any_input());
    word.resize(std::max<std::ptrdiff_t>(1, std::ssize(word) - random.below(3)));
  }
  if (random.below(3) == 0) word.push_back(low);
  return shifted(word, random.below(2));
}

TEST_CASE("undoing adders and rewriting gates keep a word's value") {
  Random random(1);
  int undone = 0;
  for (int trial = 0; trial < 600; ++trial) {
    INFO(trial);
    Logic logic;
    const BitVector x = logic.inputs(9);
    const BitVector y = random_sum(logic, x, random, 1 + trial % 3);
    const BitSum bits = undo_adders(logic, y);
    undone += std::ranges::none_of(
        bits, [&](const auto& term) { return logic.gate(term.first).kind == Gate::Kind::differ; });
    const BitVector gap = resized(difference(logic, y, word_of(logic, bits)), y.size());
    REQUIRE(measured(logic, x, {any_bit(logic, gap), low}).most == 0);

    Polynomial polynomial(static_cast<int>(y.size()));
    polynomial.add_product(1, bits);
    polynomial.rewrite(logic);
    LogicSimulation simulation(logic, y);
    for (const Literal input : polynomial.simplest_term()) simulation.set({input}, 1, 1);
    simulation.run();
    const Range range = measured(logic, x, y);
    REQUIRE(polynomial.constant_term() == simulation.get(y, 0));
    REQUIRE((range.least == range.most) == (simulation.get(y, 0) == simulation.get(y, 1)));
  }
  CHECK(undone > 100);
}

TEST_CASE("a remainder stays within its bound") {
  for (const int width : {5, 6}) {
    for (int column = 0; column < 2 * width; ++column) {
      Logic logic;
      const BitVector x = logic.inputs(width);
      const BitVector y = logic.inputs(width);
      for (const Remainder& remainder :
           {square_remainder(logic, x, column, x), product_remainder(logic, x, y, column, x)}) {
        const Range range = measured(logic, joined({x, y}), word_of(logic, remainder.bits));
        CHECK(range.least >= 0);
        CHECK(range.most <= remainder.most);
        CHECK(2 * range.most >= remainder.most);
      }
    }
  }
}

void check_rewritten(const std::string& options) {
  const Proof proof = prove(test::spec_of(options), {.samples = 64, .tries_inputs = false});
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.counterexample);
}

TEST_CASE("algebra proves the squarers and multipliers of each target") {
  check_rewritten("--width 7 --round faithful --out-width 4");
  check_rewritten("--width 8 --target asic --arch direct --round faithful --stages 6");
  check_rewritten("--width 9 --target ice40 --arch direct --input unit --round even");
  check_rewritten("--width 5 --arch plain --input unit");
}

TEST_CASE("algebra finds an input for which a block is wrong") {
  const Spec spec = test::spec_of("--width 6 --arch direct --stages 0");
  for (const auto& [from, to, reason] : std::vector<std::array<std::string, 3>>{
           {"PLACE << 2", "PLACE << 1", "is not a square plus"},
           {"digit == 2'd0 || minus_two", "digit == 2'd0", "is not a product plus"}}) {
    const Proof proof = prove(
        spec, {.verilog = replaced(generate(spec), from, to), .samples = 0, .tries_inputs = false});
    CHECK_FALSE(proof.proved);
    CHECK(test::contains(proof.conclusion, reason));
    CHECK(test::contains(proof.counterexample, "and should be"));
  }
}

TEST_CASE("a faithful unit may truncate a product, as far as its bound allows") {
  const Spec spec = test::spec_of("--width 6 --arch plain --round faithful --stages 0");
  // The header promises the bound of the exact product, so it is left out.
  std::string unit = generate(spec);
  unit.erase(0, unit.find("\n\n"));
  const auto masked_by = [&](const char* mask) {
    const std::string text =
        replaced(unit, "(q0 * q1) <<< 1", fmt::format("(q0 * q1) <<< 1 & ~{}", mask));
    return prove(spec, {.verilog = text, .samples = 0}).proved;
  };
  CHECK(masked_by("7"));
  CHECK_FALSE(masked_by("15"));
}

/// The generic unit, with a squarer that is wrong for one operand.
Proof prove_with_needle(int width) {
  const Spec spec = test::spec_of(fmt::format("--width {} --stages 0", width));
  const std::string text = replaced(generate(spec), "assign square = total;",
                                    "assign square = total ^ (x == 64'd12345);");
  return prove(spec, {.verilog = text, .samples = 0});
}

TEST_CASE("a squarer that is wrong for one input is not proved, at any width" *
          doctest::test_suite("long")) {
  const Proof tried = prove_with_needle(26);
  CHECK(test::contains(tried.conclusion, "is not a square"));
  CHECK(test::contains(tried.witness, "12345"));
  const Proof too_wide = prove_with_needle(64);
  CHECK_FALSE(too_wide.proved);
  CHECK(test::contains(too_wide.conclusion, "inputs to try: its polynomial needs more"));
}

TEST_CASE("wide units are proved" * doctest::test_suite("long")) {
  check_rewritten("--width 64 --arch direct --target ice40 --round faithful --input unit");
  check_rewritten("--width 41 --target asic --round exact --stages 7");
}

}  // namespace
}  // namespace quatrot::proof
