// Serial units, and faults planted in their control, their loop and their rounding.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

void check_serial_unit(const std::string& options) {
  const Proof proof = prove(spec_of("--serial " + options));
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.counterexample);
}

/// Each fault has a text, its replacement, and a part of the reason.
void check_serial_faults(const std::string& options,
                         const std::vector<std::array<std::string, 3>>& faults) {
  const Spec spec = spec_of("--serial --width 4 " + options);
  const std::string unit = generate(spec);
  for (const auto& fault : sampled(faults)) {
    INFO(fault[1]);
    REQUIRE(contains(unit, fault[0]));
    const Proof proof = prove(spec, {.verilog = replaced(unit, fault[0], fault[1])});
    CHECK_FALSE(proof.proved);
    CHECK_MESSAGE(contains(proof.conclusion, fault[2]), proof.conclusion);
  }
}

TEST_CASE("serial units are proved") {
  check_serial_unit("--width 4 --round exact --transpose --reset async-low");
  check_serial_unit("--width 5 --round faithful --overflow clamp --register both --target ice40");
  check_serial_unit(
      "--op rotate --width 4 --vector-width 6 --out-width 7 --out-frac 5 --round even");
}

TEST_CASE("a serial unit that normalises is not proved") {
  const Proof proof = prove(spec_of("--serial --width 4 --input normalize"));
  CHECK_FALSE(proof.proved);
  CHECK(contains(proof.conclusion, "--input normalize divides"));
}

TEST_CASE("an instance of a serial unit is proved with its parameters") {
  const std::string unit = generate(spec_of("--serial"));
  const Spec spec = spec_of("--serial --width 5");
  CHECK(prove(spec, {.verilog = unit, .parameters = {{"WIDTH", 5}}}).proved);
  CHECK_FALSE(prove(spec, {.verilog = unit, .parameters = {{"WIDTH", 5}, {"FRAC", 2}}}).proved);
}

TEST_CASE("faults of a serial unit's arithmetic are caught") {
  check_serial_faults(
      "", {
              {"k != 0 && k != i", "k != i", "do not add up"},
              {"is_minus != is_sign", "is_minus", "do not add up"},
              {"adding && q_m[0]", "adding && q_m[0] && q_k != 5", "one word times one bit"},
              {"{sum[ACC-1], sum,", "{1'b0, sum,", "one word times one bit"},
              {"1 << (DROP - 1)", "1 << DROP", "r00 is not its sum"},
              {"larger(WIDTH + 3,", "larger(WIDTH + 2,", "may not fit the 6 bits"},
              {"too_high ? MOST", "too_high ? LEAST", "r00 is not its sum"},
              {"overflow_q || r_overflow", "r_overflow", "overflow is wrong after r01"},
              {"if (starts) overflow_q <= 1'b0;", "", "overflow is wrong after r00"},
              {"acc", "accumulator", "no register is called acc"},
          });
  check_serial_faults("--op rotate",
                      {
                          {"row_k[0] && k != 3", "row_k[0]", "do not add up"},
                          {"k[0] ? row1 : row0", "k[0] ? row0 : row1", "do not add up"},
                          {"? DOT_BIAS : BIAS", "? 0 : BIAS", "y0 is not its sum"},
                          {"is_dot ? y_overflow", "is_dot ? 1'b0", "overflow is wrong after y0"},
                      });
}

TEST_CASE("faults of a serial unit's control are caught") {
  check_serial_faults(
      "", {
              {"row_ends && i == 3", "row_ends && i == 2", "s_axis_tready may be high"},
              {"has_sample && !m_axis_tvalid", "has_sample", "s_axis_tready may be high"},
              {"out_valid_q && !m_axis_tready", "1'b0", "m_axis_tvalid may be low"},
              {"s_axis_tuser, s_axis_tlast}", "s_axis_tuser, 1'b0}", "tlast or tuser"},
              {"if (starts) side_q", "side_q", "tlast or tuser"},
              {"side_q <= side;", "side_q <= side[1:0];", "tlast or tuser"},
              {"    if (storing) begin", "    if (storing || out_valid_q) begin",
               "r00 may be wrong, or may change"},
              {"(starts) overflow_q", "(starts || out_valid_q && s_axis_tvalid) overflow_q",
               "overflow may be wrong, or may change"},
              {"{adding, storing, out_valid_q} <= 0", "{adding, out_valid_q} <= 0", "may be high"},
              {"s_axis_tready = ends", "s_axis_tready = ends || rst", "depends on rst"},
          });
  check_serial_faults(
      "--register both --reset async-low",
      {
          {"if (take) {side", "if (s_axis_tvalid) {side", "one word times one bit"},
          {"has_sample && !ends", "has_sample", "s_axis_tready may be low"},
          {"take || (has_sample", "(take && !m_axis_tvalid) || (has_sample", "may be high"},
          {" or negedge rst_n", "", "may be high in reset"},
      });
}

TEST_CASE("serial units of every mode are proved" * doctest::test_suite("long")) {
  int count = 0;
  for (const char* round : {"nearest", "even", "zero", "floor", "faithful"}) {
    for (const char* overflow : {"saturate", "wrap", "clamp"}) {
      ++count;
      check_serial_unit(
          fmt::format("--op rotate --width {} --round {} --overflow {} --register {} --reset {}",
                      4 + count % 5, round, overflow, count % 2 == 0 ? "inputs" : "none",
                      count % 4 < 2 ? "sync" : "async-low"));
    }
  }
  check_serial_unit("--width 6 --round exact --register inputs");
  check_serial_unit("--op rotate --width 9 --frac 8 --out-width 2 --out-frac 0 --order xyzw");
  check_serial_unit("--op rotate --width 4 --frac 0 --out-width 20 --out-frac 9 --target asic");
  check_serial_unit("--width 64");
}

}  // namespace
}  // namespace quatrot::test
