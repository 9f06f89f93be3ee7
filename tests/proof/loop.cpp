// Units with a loop, and faults planted in their digits, their schedule and their state.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "proof/units/rate.hpp"
#include "proof/verilog/flatten.hpp"
#include "quatrot/generate.hpp"
#include "tests/generator/random_structures.hpp"

namespace quatrot::test {
namespace {

Proof check_loop_unit(const std::string& options) {
  Proof proof = prove(spec_of(options));
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.witness);
  return proof;
}

/// Each fault has a text, its replacement, and a part of the reason.
void check_loop_faults(const std::string& options,
                       const std::vector<std::array<std::string, 3>>& faults) {
  const Spec spec = spec_of(options);
  const std::string unit = generate(spec);
  for (const auto& fault : sampled(faults)) {
    INFO(fault[0], " becomes ", fault[1]);
    REQUIRE(contains(unit, fault[0]));
    const Proof proof = prove(spec, {.verilog = replaced(unit, fault[0], fault[1])});
    CHECK_FALSE(proof.proved);
    CHECK(contains(proof.conclusion, fault[2]));
  }
}

TEST_CASE("serial units are proved") {
  check_loop_unit("--serial --width 4 --round exact --transpose --reset async-low");
  check_loop_unit(
      "--serial --op rotate --width 4 --vector-width 6 --out-width 9 --out-frac 7 --round even");
}

TEST_CASE("loops of every shape are proved, with the rates that they claim") {
  RandomStructures structures(1);
  for (int count = 0; count < (runs_long() ? 180 : 12); ++count) {
    const std::string options = structures.next(count < 150 ? 8 : 22, count % 3 == 2).options();
    const Proof proof = check_loop_unit(options);
    const auto rate = std::ranges::find(proof.steps, "rate", &ProofStep::name);
    REQUIRE(rate != proof.steps.end());
    const Spec spec = spec_of(options);
    CAPTURE(options);
    CHECK(contains(rate->finding.value_or(""),
                   fmt::format("every {} clock", spec.clocks_per_result())));
    if (spec.keeps_matrix())
      CHECK(
          contains(rate->finding.value_or(""), fmt::format("within {} for", spec.clocks_per_q())));
  }
}

TEST_CASE("the unit for each rate is proved at 16 bits" * doctest::test_suite("slow")) {
  for (const std::string& rate : sampled({"20", "800", "400", "200", "60", "110", "30", "5",
                                          "3 --clocks-per-q 50", "1 --clocks-per-q 600"}))
    check_loop_unit("--op rotate --target ice40 --clocks-per-result " + rate);
}

TEST_CASE("the unit with DSP blocks for each rate is proved" * doctest::test_suite("slow")) {
  for (const std::string& options : sampled(
           {"xilinx --op rotate --clocks-per-result 1", "xilinx --op rotate --clocks-per-result 60",
            "ecp5 --clocks-per-result 1 --width 11", "ecp5 --op rotate --clocks-per-result 20",
            "ice40 --op rotate --clocks-per-result 3 --clocks-per-q 50",
            ("xilinx --op rotate --translate --clocks-per-result 1 --clocks-per-q 50 "
             "--reset async-low")}))
    check_loop_unit("--dsp --target " + options);
}

TEST_CASE("a wide serial rotator is proved, though its sums pass by registers as wide as an entry" *
          doctest::test_suite("slow")) {
  check_loop_unit("--serial --op rotate --width 32");
}

TEST_CASE("the widest loops are proved" * doctest::test_suite("long")) {
  check_loop_unit("--serial --width 64");
  check_loop_unit("--serial --op rotate --width 64");
  check_loop_unit("--serial --op rotate --width 9 --frac 8 --out-width 2 --out-frac 0");
  check_loop_unit(
      "--serial --op rotate --width 4 --frac 0 --out-width 20 --out-frac 9 --target asic");
  for (const std::string target : {"generic", "asic", "ice40", "xilinx"})
    check_loop_unit("--width 64 --op rotate --clocks-per-result 40 --target " + target);
  check_loop_unit("--width 32 --op rotate --clocks-per-result 200 --arch plain");
}

TEST_CASE("an instance of a loop is proved with its parameters") {
  const std::string unit = generate(spec_of("--structure loop1x2-doubled"));
  const Spec spec = spec_of("--structure loop1x2-doubled --width 5");
  CHECK(prove(spec, {.verilog = unit, .parameters = {{"WIDTH", 5}}}).proved);
  CHECK_FALSE(prove(spec, {.verilog = unit, .parameters = {{"WIDTH", 5}, {"FRAC", 2}}}).proved);
}

const std::string pipelined_rotator =
    "--op rotate --width 6 --target ice40 --structure loop1x2-doubled-product1-total";

TEST_CASE("faults in a loop's digits are caught") {
  check_loop_faults(
      pipelined_rotator,
      {{"{second, 1'b0}", "{second, 1'b1}", "add up to r00"},
       {".y_carry(window_s1[0])", ".y_carry(1'b0)", "add up to r00"},
       {"bits >> place * DIGIT", "bits >> place", "add up to r00"},
       {"wire signed [ACC+LOW-1:0] whole", "wire [ACC+LOW-1:0] whole", "add up to r00"},
       {"addend + product +", "addend - product +", "does not give addend + x (y + y_carry)"},
       {"{(DIGIT+1){is_minus}}", "{{DIGIT{is_minus}}, 1'b0}", "add up to r00"},
       {"    if (ce) begin\n      row0_s1", "    begin\n      row0_s1", "may change without ce"}});
  // This one is wrong for a single factor, which no sample of the multiplier need meet.
  check_loop_faults(
      "--width 16 --target ice40 --structure loop1x4",
      {{"assign sum = addend + product",
        "assign sum = x == 16'sd12345 && y == 4'sd3 ? 0 : addend + product", "multiply"}});
  check_loop_faults("--serial --width 4",
                    {{"FACTOR + DIGIT + 2", "FACTOR + DIGIT + 1", "may not fit its 6 bits"},
                     {"is_minus == is_top_digit", "!is_minus", "add up to r00"}});
}

TEST_CASE("faults in a loop's schedule are caught") {
  check_loop_faults(
      pipelined_rotator,
      {{"{MINUS, C, W, LAST}", "{PLUS, C, W, LAST}", "add up to r01"},
       {"{PLUS,  A, C, MORE}", "{PLUS,  A, B, MORE}", "add up to r02"},
       {"{PLUS,  B, B, MORE}", "{PLUS,  B, A, MORE}", "add up to y0"},
       {"has_sample && !waits", "has_sample", "s_axis_tready may be high"},
       {"HALF : HALF >> 1", "HALF : HALF", "no register takes r01"},
       {"sum_s3 == R_AB) r_ab", "sum_s2 == R_AB) r_ab", "no register takes r01"},
       {"? DOT_HALF", "? 0", "y0 is not its sum"},
       {"{y2, y1, y0} <= {r, y2, y1}", "{y2, y0, y1} <= {r, y2, y0}", "y0 may be wrong"},
       {"row == 3", "row == 2", "s_axis_tready may be high"}});
}

TEST_CASE("faults in the state between two samples are caught") {
  check_loop_faults(
      pipelined_rotator,
      {{"(stays_valid || !out_valid_q)", "1'b1", "overflow may be wrong"},
       {"!adds_s2 || ends_sum_s2", "ends_sum_s2", "add up to r00"},
       {"if (ends) side_q", "side_q", "tlast or tuser"},
       {"      row <= 1;\n", "", "may be"},
       {"ce <= !next_valid", "ce <= 1'b1", "s_axis_tready may be high"},
       {"out_valid_q && !m_axis_tready", "1'b0", "m_axis_tvalid may be low"},
       {"(overflow_q && (stays_valid || !out_valid_q))", "(overflow_q && stays_valid)",
        "overflow is not high just when"},
       {"    if (ce) begin\n      factor_s1", "    begin\n      factor_s1", "may be wrong"},
       {"s_axis_tready = ce && ends", "s_axis_tready = ce && ends || rst", "depends on rst"}});
  check_loop_faults("--serial --width 4 --register both --reset async-low",
                    {{"    if (take) begin", "    if (s_axis_tvalid) begin", "r00 may be wrong"},
                     {"has_sample && !ends", "has_sample", "s_axis_tready may be low"},
                     {" or negedge rst_n", "", "may be high in reset"}});
}

TEST_CASE("faults in a loop's translation are caught") {
  check_loop_faults(
      "--op rotate --translate --width 5 --target xilinx --dsp --structure loop1-product2-total",
      {{"? t2 : t1", "? t1 : t2", "add up to y1"},
       {"t_i_s2} << OUT_FRAC", "t_i} << OUT_FRAC", "add up to"},
       {"{t_i_s2[VECTOR_OUT_WIDTH-1]}", "{1'b0}", "add up to y0"},
       {"t_i = sum == Y_A", "t_i = sum != R_AA", "add up to r01"},
       {"<< OUT_FRAC", "<< OUT_FRAC + 1", "add up to y0"}});
}

TEST_CASE("faults in the link between two layers are caught") {
  check_loop_faults(
      "--op rotate --width 4 --target ice40 --structure loop1x2+loop3+kept",
      {{"is_kept && matrix_valid", "has_q && matrix_valid", "the matrix of another q"},
       {"is_kept && matrix_valid", "is_kept", "the matrix of another q"},
       {"has_q && {q3, q2, q1, q0} == kept_q", "has_q && {q3, q2, q1} == kept_q[15:4]",
        "compares all of the incoming q"},
       {"has_q && {q3", "{q3", "no matrix is being made"},
       {"if (asks) kept_q", "if (s_axis_tvalid) kept_q", "the matrix of another q"},
       {"asks ? !q_ready", "asks ? 1'b0", "withdrawn from the matrix unit"},
       {".m_axis_tready(asks)", ".m_axis_tready(1'b0)", "the matrix of another q"},
       {"assign s_axis_tready = dots_ready", "assign s_axis_tready = dots_ready || q_ready",
        "the matrix of another q"},
       {"y_overflow || entry_overflow_s1", "y_overflow", "overflow is not high just when"}});
  check_loop_faults("--op rotate --width 4 --target ice40 --structure shared1-stages16+loop1",
                    {{"{v_later, matrix_lanes}", "{v_lanes, matrix_lanes}",
                      "s_axis_tdata of quatrot.dots is wired wrongly"},
                     {".m_axis_tready(matrix_ready)", ".m_axis_tready(1'b1)", "wired wrongly"},
                     {"term[0] ? v1 : v0", "term[0] ? v0 : v1", "add up to y0"},
                     {"code == 2'd3", "code == 2'd1", "differs from the golden model"}});
}

TEST_CASE("a rate that the gates do not reach is not proved") {
  const Spec spec = spec_of("--width 4 --structure loop1");
  const proof::Circuit unit =
      proof::flatten(proof::read_design(generate(spec), spec.name), spec.name);
  Rates rates = rates_of(spec);
  CHECK(contains(proof::check_rate(spec, unit, rates), "every 37 clocks"));
  --rates.clocks_per_result;
  CHECK_THROWS_WITH(proof::check_rate(spec, unit, rates), "a result may take more than 36 clocks");
}

}  // namespace
}  // namespace quatrot::test
