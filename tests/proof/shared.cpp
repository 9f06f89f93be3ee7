// Units that share their squarers, and faults planted in their control and their registers.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "tests/generator/units/folded/fast.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

void check_shared(const std::string& options) {
  const Proof proof = prove(spec_of(options), {.samples = 64});
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.counterexample);
}

TEST_CASE("units with shared squarers are proved") {
  check_shared("--width 4 --squarers 1 --round even --order xyzw");
  if (!test::runs_long()) return;
  check_shared("--width 5 --squarers 2 --stages 15 --target ice40 --round faithful --input unit");
  check_shared("--width 6 --squarers 5 --stages 12 --target asic --round exact --reset async-low");
}

TEST_CASE("shared units that are built for a clock are proved") {
  for (const auto& options : sampled({fast_shared_units.begin(), fast_shared_units.end()}))
    check_shared(fmt::format("{} --frequency {}", options, best_clock(options)));
  if (!test::runs_long()) return;
  check_shared("--width 4 --squarers 2 --target asic --frequency 10 --stages 15");
}

TEST_CASE("faults of a unit with shared squarers are caught") {
  const Spec spec = spec_of("--width 4 --squarers 5 --stages 8 --reset async-low");
  const std::string unit = generate(spec);
  for (const auto& [from, to, step, reason] : sampled(std::vector<std::array<std::string, 4>>{
           {"step[0] && !held_q;", "step[0] && !held_q && m_axis_tready;", "journey",
            "within a clock"},
           {"!s_axis_tvalid &&", "!s_axis_tvalid && !s_axis_tlast &&", "journey",
            "the handshake depends on s_axis_tlast"},
           {"if (ce && step[1]) side_q", "if (ce) side_q", "journey", "a result depends on"},
           {"s_axis_tuser, s_axis_tlast, q3_in", "s_axis_tuser, 1'b0, q3_in", "journey",
            "tlast or tuser is changed"},
           {"[0*LANE+:WIDTH]", "[0*LANE+1+:WIDTH]", "journey", "the spare bits"},
           {"if (load) q2_q <= q2_wide", "if (load) q2_q <= q3_wide", "identities", "no sum of"},
           // These are right at full speed.
           {".ce(ce)", ".ce(1'b1)", "rounds", "may touch"},
           {"if (ce) begin\n      if (load)", "begin\n      if (load)", "rounds", "may touch"},
           {"if (take) {", "if (step[0] && s_axis_tvalid) {", "rounds", "may touch"},
           {"if (take) {", "if (take && ce) {", "rounds", "may touch"},
           {"step[0] && !held_q;", "step[0];", "rounds", ""},
           {"valid_q == 0 &&", "valid_q[1:0] == 0 &&", "rounds", ""},
           {"(m_axis_tready || !m_axis_tvalid)", "m_axis_tready", "rounds", ""},
           {"(m_axis_tready || !m_axis_tvalid)", "1'b1", "rounds", ""},
           {"step[1] && valid_q[2]", "step[1]", "rounds", "made from no sample"},
           {"posedge clk or negedge rst_n", "posedge clk", "rounds", "in reset"},
           {"q0_in = s_axis_tdata[0*LANE+:WIDTH]",
            "q0_in = s_axis_tdata[0*LANE+:WIDTH] | USER_WIDTH / 32", "tuser",
            "the arithmetic changes"}})) {
    const std::string edit = to;  // Clang 14 cannot capture a binding.
    INFO(edit);
    REQUIRE(contains(unit, from));
    const Proof proof = prove(spec, {.verilog = replaced(unit, from, to), .samples = 0});
    CHECK_FALSE(proof.proved);
    CHECK(proof.steps.back().name == step);
    CHECK(contains(proof.conclusion, reason));
  }
}

TEST_CASE("each number of squarers is proved at each latency" * doctest::test_suite("long")) {
  const std::array targets = {"generic", "asic", "ice40"};
  const std::array modes = {"--round faithful --width 9", "--width 6 --arch paper --round zero",
                            "--width 7 --input unit --overflow clamp", "--width 5 --round exact"};
  int count = 0;
  for (const int squarers : {1, 2, 5}) {
    const int least = spec_of(fmt::format("--squarers {} --arch paper", squarers)).stages;
    for (int stages = least; stages <= std::min(max_stages, 20); ++stages, ++count) {
      check_shared(fmt::format("--squarers {} --stages {} --target {} {}", squarers, stages,
                               targets[count % 3], modes[count % 4]));
    }
  }
}

}  // namespace
}  // namespace quatrot::test
