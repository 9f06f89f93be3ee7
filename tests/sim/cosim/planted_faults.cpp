#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "tests/sim/cosim/rig.hpp"
#include "tests/sim/cosim/small_unit.hpp"

namespace quatrot::test {
namespace {

struct Fault {
  std::string name;
  std::string from;
  std::string to;
  std::string message;  // Empty for a unit that is right.
  std::string options{};
};

const Fault no_fault{"none", "endmodule", "endmodule", ""};

void check_faults(const std::vector<Fault>& faults, const std::string& verilog,
                  const std::string& top, const std::string& options,
                  const std::string& parameters) {
  std::vector<Instance> instances;
  for (const Fault& fault : faults) {
    const std::string prefix = fmt::format("fault{}", instances.size());
    Instance instance{fault.name, spec_of(options + " " + fault.options),
                      replaced(replaced(verilog, fault.from, fault.to), "quatrot", prefix),
                      parameters};
    instance.spec.name = replaced(top, "quatrot", prefix);
    instances.push_back(instance);
  }
  const auto verdicts = run_together(instances, 3000);
  for (std::size_t i = 0; i < faults.size(); ++i) {
    INFO("fault: " << faults[i].name);
    const std::string found = verdicts[i].mismatch ? verdicts[i].mismatch->what : "";
    if (faults[i].message.empty()) {
      CHECK(found == std::string());
    } else {
      CHECK(contains(found, faults[i].message));
    }
  }
}

TEST_CASE("faults in arithmetic and in the valid interface are caught") {
  const std::string wrong = "the result is wrong";
  const std::string sync = "always @(posedge clk) if (rst)";
  // Random codes all but never meet a tie or an edge at 28 bits, so these test the corners too.
  check_faults(
      {no_fault,
       {"a sign", "(y*z + w*x)", "(y*z - w*x)", "r21: expected"},
       {"transposed", "{overflow, r00, r01, r02, r10,", "{overflow, r00, r10, r02, r01,", "r01"},
       {"ties go down", "+ HALF)", "+ HALF - 1)", wrong},
       {"just under a tie goes up", "+ HALF)", "+ HALF + 1)", wrong},
       {"flag at the top code", "rounded > MOST", "rounded >= MOST", "overflow: expected 0"},
       {"flag at the bottom code", "rounded < LEAST", "rounded <= LEAST", "overflow: expected 0"},
       {"one past the top wraps", "rounded > MOST", "rounded > MOST + 1", wrong},
       {"a flag misses an entry", "|limited", "|limited[8:1]", "overflow: expected 1"},
       {"most negative code", "x = q1", "x = q1 == LEAST ? q1 + 1 : q1", wrong},
       {"no reset", "if (rst) valid <= 0; else ", "", "out_valid: expected 0"},
       {"a stage has no reset", "valid <= 0", "valid[1] <= 0", "out_valid: expected 0"},
       {"reset needs ce", "if (rst)", "if (rst && ce)", "out_valid: expected 0"},
       {"reset acts at once", sync, "always @(posedge clk, posedge rst) if (rst)", "out_valid"},
       {"reset is stretched to the next edge", sync,
        "reg seen; always @(posedge clk, posedge rst) if (rst) seen <= 1; else seen <= 0;"
        "reg was; always @(posedge clk) was <= rst;"
        "always @(posedge clk) if (rst || seen && !was)",
        "a pulse of rst between clock edges"},
       {"valid ignores ce", "else if (ce)", "else", "out_valid"},
       {"valid is gated by ce", "= valid[STAGES-1]", "= valid[STAGES-1] && ce", "out_valid"},
       {"data ignores ce", "if (ce) data", "data", wrong},
       {"data needs in_valid", "if (ce) data", "if (ce && in_valid) data", wrong},
       {"beyond the bound", "+ HALF)", "+ 3 * HALF)", "1 LSB or more from equation (1)",
        "--round faithful --arch plain"},
       {"latency", "endmodule", "endmodule", "out_valid: expected 0", "--stages 3"}},
      std::string(small_unit), "quatrot", "--width 28 --stages 2", ".WIDTH(28)");
}

TEST_CASE("an asynchronous reset must act at once") {
  const std::string active_low =
      replaced(replaced(small_unit, "rst,", "rst_n,"), "(rst)", "(!rst_n)");
  check_faults({{"none", "clk) if (!rst_n)", "clk, negedge rst_n) if (!rst_n)", ""},
                {"waits for the clock", "endmodule", "endmodule", "out_valid: expected 0"},
                {"only hides out_valid", "= valid[STAGES-1]", "= valid[STAGES-1] && rst_n",
                 "a pulse of rst_n between clock edges"}},
               active_low, "quatrot", "--width 6 --stages 2 --reset async-low", "");
}

// With --squarers only the rules of the protocol apply, and they must catch these by themselves.
TEST_CASE("faults in the AXI-Stream interface are caught") {
  const std::string valid = "m_axis_tvalid = core_valid";
  const std::string rules_only = "--squarers 5";
  const auto slow = [](int clocks) {
    return fmt::format(
        "reg [3:0] turn; always @(posedge clk) turn <= rst || turn == {} ? 0 : turn + 1;"
        "wire open = ready && turn == 0;",
        clocks - 1);
  };
  const std::string open = "wire open = ready;";
  const int stages = spec_of(rules_only).stages;
  check_faults(
      {no_fault,
       {"none, by the rules", "endmodule", "endmodule", "", rules_only},
       {"none, every second clock", open, slow(2), "", rules_only},
       {"every second clock", open, slow(2), "s_axis_tready"},
       {"every fourth clock", open, slow(4), "full throughput", rules_only},
       {"tready is combinational", "open = ready", "open = ready && ce", "follows", rules_only},
       {"tvalid waits", valid, valid + " && m_axis_tready", "m_axis_tvalid", rules_only},
       {"no stall", "ce = m_axis_tready || !core_valid", "ce = 1", "wrong", rules_only},
       {"drops", "full <= !rst && present && !ce", "full <= 0", "wrong", rules_only},
       {"repeats", "(s_axis_tvalid && open)", "open", "wrong", rules_only},
       {"hangs", "open = ready;",
        "open = ready && !stuck; reg stuck; always @(posedge clk) stuck <= !rst && (stuck || "
        "full);",
        "s_axis_tready", rules_only},
       {"ready in reset", "ready <= !rst &&", "ready <=", "tready is high in reset", rules_only},
       {"skid has no reset", "full <= !rst &&", "full <=", "m_axis_tvalid", rules_only},
       {"core has no reset", "(clk, rst, ce", "(clk, 1'b0, ce", "m_axis_tvalid", rules_only},
       {"early", "#(6, STAGES)", "#(6, STAGES - 1)", "early", rules_only},
       {"late", "#(6, STAGES)", "#(6, STAGES + 1)", "late", rules_only},
       {"tlast is not held", "s[USER_WIDTH+32:32]", "s_axis_tlast, s[32]", "m_axis_tlast"},
       {"tuser is lost", "s[USER_WIDTH+32:32]", "s[33], 1'b0", "m_axis_tuser"},
       {"no sign extension", "{2{r[i][5]}}", "2'b0", "wrong"},
       {"reads the padding", "s[5:0]", "{s[7], s[4:0]}", "wrong"},
       {"lane order", "endmodule", "endmodule", "wrong", "--order xyzw"}},
      std::string(small_unit).append(small_stream), "quatrot_axis",
      fmt::format("--width 6 --interface axis --stages {}", stages),
      fmt::format(".STAGES({})", stages));
}

TEST_CASE("faults in the second layer and in the control of a kept matrix are caught") {
  const std::string wrong = "the result is wrong";
  const std::string slow = "full throughput";
  check_faults(
      {no_fault,
       {"none, with a quick matrix", "STALL = 24", "STALL = 2", ""},
       {"a sign", "+ $signed(r[3*i+2])", "- $signed(r[3*i+2])", wrong},
       {"ties go down", "+ TIE)", "+ TIE - 1)", wrong},
       {"just under a tie goes up", "+ TIE)", "+ TIE + 1)", wrong},
       {"flag at the top code", "code > TOP", "code >= TOP", "overflow: expected 0"},
       {"flag at the bottom code", "code < BOTTOM", "code <= BOTTOM", "overflow: expected 0"},
       {"one past the top", "code > TOP", "code > TOP + 1", wrong},
       {"the flag misses the matrix", "matrix_overflow ||", "", "overflow: expected 1"},
       {"the flag misses y2", "|beyond", "|beyond[1:0]", "overflow: expected 1"},
       {"most negative code", "$signed(s[27:0])", "$signed(s[27:0] | 28'(s[27:0] == 1 << 27))",
        wrong},
       {"beyond the bound", "+ TIE)", "+ 3 * TIE)", "1 LSB or more from the matrix times v",
        "--round faithful --dsp --target ecp5"},
       {"one bit of q is not compared", "q_in != q", "(q_in ^ q) >> 1 != 0", wrong},
       {"a sign of q is not compared", "q_in != q", "(q_in ^ q) << 1 != 112'd0", wrong},
       {"the matrix is not ready", "STALL = 24", "STALL = 1", wrong},
       {"v is not held", "held_valid ? held : offered", "offered", wrong},
       {"a stall of 25 clocks", "STALL = 24", "STALL = 25", slow},
       {"every q stalls", "!has_q || q_in != q", "1", slow},
       {"the matrix never comes", "left == 0 :", "0 :", slow},
       {"a held sample outlives a reset", "held_valid <= !rst &&", "held_valid <=", slow},
       {"latency", "endmodule", "endmodule", "early", "--stages 2"}},
      std::string(small_unit).append(small_rotator), "quatrot_kept",
      "--op rotate --width 28 --squarers 1 --stages 1", "");
}

}  // namespace
}  // namespace quatrot::test
