// Rotating units, and faults planted in their dot products and in the control of a kept matrix.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "support/output_file.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

void check_rotating(const std::string& options, bool tries_inputs = true) {
  const Proof proof =
      prove(spec_of("--op rotate " + options), {.samples = 256, .tries_inputs = tries_inputs});
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.counterexample);
}

/// Each fault has a text, its replacement, the step that must fail, and a part of the reason.
void check_planted(const std::string& options,
                   const std::vector<std::array<std::string, 4>>& faults) {
  const Spec spec = spec_of("--op rotate " + options);
  const std::string unit = generate(spec);
  for (const auto& fault : sampled(faults)) {
    INFO(fault[1]);
    REQUIRE(contains(unit, fault[0]));
    const Proof proof = prove(spec, {.verilog = replaced(unit, fault[0], fault[1]), .samples = 0});
    CHECK_FALSE(proof.proved);
    CHECK(proof.steps.back().name == fault[2]);
    CHECK_MESSAGE(contains(proof.conclusion, fault[3]), proof.conclusion);
  }
}

TEST_CASE("rotating units are proved") {
  check_rotating("--width 4 --vector-width 7 --round even --overflow clamp --interface axis");
  check_rotating("--width 6 --target asic --round faithful --input unit --transpose", false);
  check_rotating("--width 4 --arch plain --out-width 7 --out-frac 5 --overflow wrap --stages 0");
  check_rotating("--width 5 --target ecp5 --dsp --squarers 1 --reset async-low --order xyzw");
}

TEST_CASE("faults of the dot products are caught") {
  check_planted(
      "--width 4 --stages 0 --target asic",
      {
          {".pairs(v1), .carries(v1_carries)", ".pairs(v1), .carries(v0_carries)", "layers",
           "must read one component of v"},
          {".pairs(v1), .carries(v1_carries)", ".pairs(v0), .carries(v0_carries)", "layers",
           "two multipliers stand in the place of r00"},
          {"quatrot_multiply", "quatrot_times", "layers", "no multiplier takes r22"},
          {"{d0[9], y0_limited}", "{d0[9] ^ &q0, y0_limited}", "layers",
           "other than through the multipliers"},
          {"|d0[8:6];", "|d0[8:6] || &{v0, v1, v2};", "dots", "y0 is wrong"},
          {"{r01_biased[9], r01_limited}", "{r10_biased[9], r10_limited}", "entries",
           "r01 is wrong"},
          {"{r01_biased[9], r01_limited}", "{r01_biased[5], r01_limited}", "entries",
           "r01 is wrong"},
          {" || any_outside;", ";", "entries", "stay low when r00"},
          {"(.x(v2[1:0]), .carry_in(1'b0)", "(.x(v2[1:0]), .carry_in(1'b1)", "multipliers",
           "form_twice_v2r02 is not a product"},
          {"negative0 = &pairs[1:0];", "negative0 = &pairs[1:0] && y != 5;", "multipliers",
           "is not a product"},
          {"#(.BIAS(1)) form_twice_v0r10", "form_twice_v0r10", "dots", "y1 is wrong"},
          {"y1_outside || y2_outside", "y1_outside", "dots", "stay low when y2"},
          {"y1_outside || y2_outside", "y1_outside || y2_outside || d2[5]", "dots", "may rise"},
      });
}

TEST_CASE("units that translate are proved, and faults in the way of t are caught") {
  check_rotating("--translate --width 5 --vector-out-width 9 --round faithful --squarers 2");
  check_rotating("--translate --width 6 --target xilinx --dsp --clocks-per-result 1 --round zero");
  check_planted(
      "--translate --width 4 --stages 0 --target asic",
      {{"{t1[3]}}, t1,", "{t0[3]}}, t0,", "dots", "y1 is wrong"},
       {"{2{t2[3]}}", "2'b00", "dots", "y2 is wrong"},
       {"t0, 1'b1}", "t0, 1'b0}", "dots", "y0 is wrong"},
       {"y1_outside || y2_outside", "y1_outside || y2_outside || &t0", "dots", "may rise"},
       {"{r01_biased[9], r01_limited}", "{r01_biased[9] ^ &t0, r01_limited}", "layers",
        "an entry depends on v or t"}});
}

TEST_CASE("faults round a kept matrix are caught") {
  check_planted(
      "--width 4 --squarers 5 --stages 1 --reset async-low",
      {
          {"assign done = !ce;", "assign done = !busy;", "matrix", "done must fall with start"},
          {"step <= 2;", "", "matrix", "depends on more than q"},
          {"wire ce = start || busy;\n  assign done = !ce;",
           "wire ce = 1'b1;\n  assign done = !start && !busy;", "matrix",
           "may change while done is high"},
          {"{q3_in, q2_in, q1_in, q0_in} != {q3, q2, q1, q0}",
           "{q3_in, q2_in, q1_in} != {q3, q2, q1}", "stream", "no gate compares all"},
          {"changed = !has_q ||", "changed =", "stream", "start must be high"},
          {"start <= take && changed;", "start <= take;", "stream", "start must be high"},
          {"held_valid_q ? done :", "held_valid_q ? 1'b1 :", "stream", "before its matrix is done"},
          {"take && !changed;", "1'b0;", "stream", "s_axis_tready is wrong"},
          {"if (take) {held_q,", "if (ready_q) {held_q,", "stream", "under the kept matrix"},
          {"<= {offered, q3_in, q2_in,", "<= {offered, q2_in, q3_in,", "stream", "of q2"},
          {"&& has_q ? held_q", "&& start ? held_q", "stream", "v0 is not that of the sample"},
          {"{s_axis_tuser, s_axis_tlast,", "{s_axis_tlast, s_axis_tuser,", "stream",
           "tlast is changed"},
          {".matrix_overflow(matrix_overflow)", ".matrix_overflow(1'b0)", "stream",
           "does not get overflow"},
          {".clk(clk), .start(start)", ".clk(rst_n), .start(start)", "stream",
           "is not the port clk"},
          {".digits(v0_digits_s0), .y(r20)", ".digits(v0_digits_s0), .y(r02)", "layers",
           "does not take r20"},
          {" || matrix_overflow_s1;", ";", "layers", "does not pass matrix_overflow on"},
      });
}

TEST_CASE("--override proves a rotating file with another vector" * doctest::test_suite("slow")) {
  const ScratchFolder folder;
  write_file(folder.path() / "unit.v", generate(spec_of("--op rotate --width 4 --squarers 5")));
  const Finished finished =
      run_quatrot(words("prove --verilog unit.v --op rotate --squarers 5 --override --width 5 "
                        "--vector-width 9 --vector-out-width 10"),
                  {{}, folder.path()});
  CHECK_MESSAGE(finished.ok(), finished.out, finished.err);
  CHECK(contains(finished.out, "\nproved: for all 2^47 inputs"));
}

TEST_CASE("a spread of rotating units is proved" * doctest::test_suite("long")) {
  Random random(1);
  const auto pick = [&](std::string_view choices) {
    const auto all = words(choices);
    return all[random.below(static_cast<int>(all.size()))];
  };
  for (int i = 0; i < 60; ++i) {
    const int width = 4 + random.below(7);
    std::string options = fmt::format("--width {} --vector-width {}", width, 4 + random.below(9));
    options += " --round " + pick("nearest even floor zero faithful faithful faithful");
    options += " --overflow " + pick("saturate wrap clamp");
    options += " --input " + pick("any unit");
    const std::string target = pick("generic asic ice40 xilinx ecp5");
    options += " --target " + target;
    const bool keeps = i % 3 == 0;
    options +=
        keeps ? " --squarers " + pick("1 2 5") : " --arch " + pick("squarer paper direct plain");
    if (target != "asic" && !contains(options, "plain") && random.below(3) == 0)
      options += " --dsp";
    const int stages = int{keeps} + random.below(13);
    options += fmt::format(" --stages {}", stages);
    if (stages > 0 && !keeps) options += " --interface " + pick("valid axis");
    if (stages > 0) options += " --reset " + pick("sync async-low");
    if (random.below(2) == 0)
      options += fmt::format(" --vector-out-width {}", 4 + random.below(12));
    if (i % 5 < 2) options += " --translate";
    if (random.below(2) == 0) {
      const int out_width = 2 + random.below(2 * width);
      options += fmt::format(" --out-width {} --out-frac {}", out_width, random.below(out_width));
    }
    check_rotating(options, i % 4 == 0);
  }
}

}  // namespace
}  // namespace quatrot::test
