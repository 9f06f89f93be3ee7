// A file is held to the figures in its header, and a right file gets no counterexample.
#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/verify.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

struct EditedUnit {
  Spec spec;
  std::string verilog;

  EditedUnit(const std::string& options, const std::vector<std::array<std::string, 2>>& edits)
      : spec(spec_of(options)), verilog(generate(spec)) {
    for (const auto& [from, to] : edits) {
      REQUIRE(contains(verilog, from));
      verilog = replaced(verilog, from, to);
    }
  }

  [[nodiscard]] Proof proof() const { return prove(spec, {.verilog = verilog, .samples = 0}); }

  /// Returns why the proof fails, or nothing.
  [[nodiscard]] std::string objection() const {
    const Proof found = proof();
    return found.proved ? "" : found.conclusion;
  }

  [[nodiscard]] std::string mismatch() const {
    const Verdict verdict = verify(spec, {.vectors = 3000, .verilog = verilog});
    return verdict.mismatch ? verdict.mismatch->what : "";
  }
};

const std::string kept_matrix = "--op rotate --width 4 --squarers 1";
const std::string serial_rotator = "--op rotate --width 4 --serial";

TEST_CASE("a header that promises a better rate than its options give is refused") {
  for (const auto& [options, from, to] : std::vector<std::array<std::string, 3>>{
           {"--width 4", "Latency     3 clocks", "Latency     2 clocks"},
           {"--width 4 --squarers 2", "One result every 5", "One result every 4"},
           {"--width 4 --op rotate --structure loop1+loop3+kept", "every 42 clocks",
            "every 41 clocks"},
           {"--width 4 --op rotate", "at most 3.500", "at most 3.000"}}) {
    CHECK(contains(EditedUnit(options, {{from, to}}).objection(), "the header promises"));
  }
  const EditedUnit early("--width 4", {{"Latency     3 clocks", "Latency     2 clocks"}});
  CHECK(mentions(early.mismatch(), {"the header promises 2 clocks of latency"}));
}

TEST_CASE("a stall that is longer than the header's is neither proved nor verified" *
          doctest::test_suite("slow")) {
  const EditedUnit slow(kept_matrix,
                        {{"assign done = !ce;",
                          "reg lingers;\nalways @(posedge clk) lingers <= start || busy;\n"
                          "assign done = !ce && !lingers;"},
                         {".ce(ce), .x_s0(square0_x)", ".ce(!done), .x_s0(square0_x)"}});
  CHECK(mentions(slow.objection(), {"18 clocks", "the header promises 17"}));
  CHECK(contains(slow.mismatch(), "s_axis_tready is low for too long"));
}

TEST_CASE("an error beyond the header's bound is neither proved nor verified" *
          doctest::test_suite("slow")) {
  const std::string faithful = "--width 8 --round faithful";
  const EditedUnit entries(faithful, {{"at most 0.750", "at most 0.550"}});
  CHECK(mentions(entries.objection(), {"the header promises", "0.55"}));
  CHECK(contains(entries.mismatch(), "0.55"));
  const EditedUnit dots(faithful + " --op rotate", {{"accounts for 0.875", "accounts for 0.550"}});
  CHECK(mentions(dots.objection(), {"the header promises", "0.55"}));
  CHECK(contains(dots.mismatch(), "0.55"));
}

TEST_CASE("a serial unit's handshake is proved for a source that drops its sample in a reset" *
          doctest::test_suite("slow")) {
  const EditedUnit result(serial_rotator, {{"= {out_valid_q, side_q}",
                                            "= {out_valid_q || ends && !s_axis_tvalid, side_q}"}});
  CHECK(mentions(result.objection(), {"m_axis_tvalid", "reset"}));
  CHECK(contains(result.mismatch(), "m_axis_tvalid"));
  const EditedUnit ready(
      serial_rotator, {{"s_axis_tready = ends", "s_axis_tready = ends || adds && !s_axis_tvalid"}});
  CHECK(mentions(ready.objection(), {"s_axis_tready", "reset"}));
}

TEST_CASE("a right file is proved, or told of the form that the proof needs" *
          doctest::test_suite("slow")) {
  const EditedUnit addressed(
      serial_rotator,
      {{"if (sum == Y_A) {y2, y1, y0} <= {y, y2, y1};",
        "if (sum == Y_A && row == 1) y0 <= y;\nif (sum == Y_A && row == 2) y1 <= y;\n"
        "if (sum == Y_A && row == 3) y2 <= y;"}});
  const Proof proof = addressed.proof();
  CHECK_MESSAGE(proof.proved, proof.conclusion);
  CHECK(mentions(proof.conclusion, {" WIDTH=4", "USER_WIDTH=1 or 37"}));

  const Proof by_parts =
      EditedUnit(kept_matrix, {{"{q3_in, q2_in, q1_in, q0_in} != {q3, q2, q1, q0}",
                                "q0_in != q0 || {q1_in, q2_in, q3_in} != {q1, q2, q3}"}})
          .proof();
  CHECK(contains(by_parts.conclusion, "as in {q3_in, q2_in, q1_in, q0_in} != {q3, q2, q1, q0}"));
  CHECK(by_parts.counterexample.empty());
}

}  // namespace
}  // namespace quatrot::test
