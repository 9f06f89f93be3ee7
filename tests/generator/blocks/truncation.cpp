#include "generator/blocks/truncation.hpp"
#include "generator/arch/architectures.hpp"
#include "generator/passes/plan.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

// Sums what the rows of x^2 have below the truncation column. Only the low bits of x matter.
std::int64_t dropped_from_square(std::int64_t x, int truncation_column) {
  std::int64_t dropped = 0;
  for (int column = 0; column < truncation_column; column += 4) {
    const std::int64_t digit = (x + 1) % 4 - 1;
    x = (x - digit) / 4;
    dropped += (digit * digit + 8 * digit * x) * (1 << column) & ((1 << truncation_column) - 1);
  }
  return dropped;
}

TEST_CASE("a square loses no more than its bound, and can lose over half of it") {
  for (int truncation_column = 1; truncation_column <= 15; ++truncation_column) {
    std::int64_t most = 0;
    for (std::int64_t x = 0; x < 2 << truncation_column; ++x)
      most = std::max(most, dropped_from_square(x, truncation_column));
    const std::int64_t bound =
        (std::int64_t{truncation_at(Op::square, truncation_column).loss} << truncation_column) / 4;
    CAPTURE(truncation_column);
    CHECK(most <= bound);
    CHECK(2 * most > bound);
  }
}

TEST_CASE("every faithful plan keeps its error under half an output LSB") {
  for (const Arch arch : {Arch::squarer, Arch::paper, Arch::direct}) {
    for (const Input input : {Input::any, Input::unit}) {
      const Graph graph = graph_of(arch, input);
      for (int out_frac = 0; out_frac < 126; ++out_frac) {
        const Spec spec = resolve({.width = 64,
                                   .frac = 63,
                                   .out_width = 130,
                                   .out_frac = out_frac,
                                   .round = Round::faithful,
                                   .arch = arch,
                                   .input = input});
        CHECK(worst_error(graph, plan_for(spec, graph)) < power_of_two(spec.dropped_bits() - 1));
      }
    }
  }
}

TEST_CASE("one column deeper than the 16-bit truncations breaks the bound") {
  for (const auto& [input, truncation_column] :
       {std::pair{Input::any, 10}, std::pair{Input::unit, 11}}) {
    const Graph graph = graph_of(Arch::squarer, input);
    Plan plan = plan_for(resolve({.round = Round::faithful, .input = input}), graph);
    CHECK(plan.squares.column == truncation_column);
    plan.squares = truncation_at(Op::square, truncation_column + 1);
    CHECK(worst_error(graph, plan) >= power_of_two(13));
  }
}

}  // namespace
}  // namespace quatrot
