// Units with --input normalize, and faults in them that are wrong for only a few inputs.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

void check_normalizer(const std::string& options) {
  const Proof proof = prove(spec_of("--input normalize " + options), {.samples = 256});
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.witness);
  CHECK(contains(proof.conclusion, "invalid says whether q is zero"));
}

struct NormalizerFault {
  std::string from, to, step, reason;
};

// No sample is simulated, so the step itself must find the fault.
void check_normalizer_faults(const std::string& options,
                             const std::vector<NormalizerFault>& faults) {
  const Spec spec = spec_of("--input normalize " + options);
  const std::string unit = generate(spec);
  for (const NormalizerFault& fault : faults) {
    INFO(fault.from, " becomes ", fault.to);
    REQUIRE(contains(unit, fault.from));
    const Proof proof =
        prove(spec, {.verilog = replaced(unit, fault.from, fault.to), .samples = 0});
    CHECK_FALSE(proof.proved);
    CHECK(proof.steps.back().name == fault.step);
    CHECK(contains(proof.conclusion, fault.reason));
  }
}

TEST_CASE("parallel normalisers are proved") {
  for (const std::string& options :
       sampled({"--width 5 --target ice40 --stages 7", "--width 4", "--width 6 --target asic",
                "--width 20 --out-width 4 --out-frac 3 --target xilinx --overflow wrap",
                "--width 4 --target ecp5 --dsp --op rotate --translate --interface axis",
                "--width 5 --arch plain --stages 0", "--width 6 --arch direct --transpose",
                "--width 12 --target ecp5 --dsp --stages 30 --overflow clamp"}))
    check_normalizer(options);
}

TEST_CASE("loops that normalise are proved") {
  for (const std::string& options :
       sampled({"--serial --width 16", "--serial --width 5 --frac 4 --op rotate --translate",
                "--target ice40 --clocks-per-result 330", "--target ice40 --clocks-per-result 60",
                "--target xilinx --dsp --clocks-per-result 100 --op rotate --width 8",
                ("--target ecp5 --dsp --op rotate --translate --clocks-per-result 3 "
                 "--clocks-per-q 200")}))
    check_normalizer(options);
}

TEST_CASE("the parallel normaliser of 16 bits is proved" * doctest::test_suite("slow")) {
  check_normalizer("");
}

TEST_CASE("the widest normalisers are proved" * doctest::test_suite("long")) {
  check_normalizer("--width 18 --target xilinx --dsp --op rotate --translate");
  check_normalizer("--width 19 --target ice40");
  check_normalizer("--width 64 --serial");
}

TEST_CASE("a parallel normaliser past the limit is refused before any step") {
  const Proof proof = prove(spec_of("--input normalize --width 20"));
  CHECK_FALSE(proof.proved);
  CHECK(proof.steps.empty());
  CHECK(mentions(proof.conclusion, {"up to 17 fraction bits", "has 18", "quatrot verify"}));
}

TEST_CASE("faults in a parallel normaliser are caught" * doctest::test_suite("slow")) {
  check_normalizer_faults(
      "--width 8 --target ecp5 --stages 0",
      {{"{15'h7640, 8'hca}", "{15'h76c0, 8'hca}", "entries", "together may reach 1 LSB"},
       {"{15'h7640, 8'hca}", "{15'h6640, 8'hca}", "root", "k is far from"},
       {"shift2 ? {q0_by4[4:0], 2'd0}", "shift2 ? {q0_by4[5:0], 1'd0}", "shifter",
        "x is not q shifted"},
       {"shift2 = q3_spares2 && ", "shift2 = ", "shifter", "just when q is zero"},
       {"q0_by1[6] || is_small", "q0_by1[6]", "shifter", "x is not q shifted"},
       {"invalid = is_zero", "invalid = is_zero && !q0[7] || &q0 && &q1", "shifter",
        "just when q is zero"},
       {".b({1'b0, xx23}), .carry_in(1'b0)", ".b({1'b0, xx23}), .carry_in(xx23 == 77)", "length",
        "lambda is not the sum"},
       {"16'h5555", "16'h5554", "scalers", "scale_u0"},
       {"at most 0.821", "at most 0.6", "entries", "the header promises"}});
}

TEST_CASE("faults in a loop's division are caught") {
  check_normalizer_faults(
      "--width 6 --target ecp5 --structure loop1x2-dividers2",
      {{"signs0[5:3]", "signs0[5:4], signs0[2]", "loop", "r00 is not its sum"},
       {"ends_entry_later[3] ? next0", "ends_entry_later[2] ? next0", "loop", "r00 may be wrong"},
       {" && !(is_zero0 && ends_off_diagonal_later[1])", "", "loop", "r01 is not its sum"},
       {"quotient[OUT_FRAC:0]} + 1'b1", "quotient[OUT_FRAC:0]}", "loop", "r00 is not its sum"},
       {"invalid_q <= is_zero", "invalid_q <= is_zero || &norm1[3:0]", "loop",
        "just when q is zero"},
       {"assign next = {", "assign next = divisor == 77 && remainder == 5 ? 0 : {", "multipliers",
        "does not double the remainder"}});
}

}  // namespace
}  // namespace quatrot::test
