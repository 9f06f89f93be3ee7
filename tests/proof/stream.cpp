// Faults planted in an AXI-Stream shell that the generator did not write, round a core that it did.
#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

constexpr std::string_view small_shell = R"(
module quatrot #(parameter USER_WIDTH = 1) (
    input clk, rst_n, s_axis_tvalid, s_axis_tlast, m_axis_tready, input [31:0] s_axis_tdata,
    output s_axis_tready, m_axis_tvalid, m_axis_tlast, overflow, output [71:0] m_axis_tdata,
    input [USER_WIDTH-1:0] s_axis_tuser, output [USER_WIDTH-1:0] m_axis_tuser);
  reg ready, full;
  reg [USER_WIDTH+32:0] held;
  reg [USER_WIDTH:0] side;
  wire ce = m_axis_tready || !m_axis_tvalid;
  wire present = full || (s_axis_tvalid && s_axis_tready);
  wire [USER_WIDTH+32:0] s = full ? held : {s_axis_tuser, s_axis_tlast, s_axis_tdata};
  always @(posedge clk or negedge rst_n) if (!rst_n) full <= 0; else full <= present && !ce;
  always @(posedge clk or negedge rst_n) if (!rst_n) ready <= 0; else ready <= !present || ce;
  always @(posedge clk) held <= s;
  always @(posedge clk) if (ce) side <= s[USER_WIDTH+32:32];
  wire [35:0] r;
  quatrot_core core (.clk(clk), .rst_n(rst_n), .ce(ce), .in_valid(present), .q0(s[3:0]),
      .q1(s[11:8]), .q2(s[19:16]), .q3(s[27:24]), .out_valid(m_axis_tvalid), .overflow(overflow),
      .r00(r[3:0]), .r01(r[7:4]), .r02(r[11:8]), .r10(r[15:12]), .r11(r[19:16]), .r12(r[23:20]),
      .r20(r[27:24]), .r21(r[31:28]), .r22(r[35:32]));
  genvar i;
  for (i = 0; i < 9; i = i + 1) assign m_axis_tdata[8*i +: 8] = {{4{r[4*i+3]}}, r[4*i +: 4]};
  assign {m_axis_tuser, m_axis_tlast} = side;
  assign s_axis_tready = ready;
endmodule
)";

Proof prove_shell(const std::string& shell) {
  const std::string options = "--width 4 --stages 1 --reset async-low ";
  return prove(spec_of(options + "--interface axis"),
               {.verilog = generate(spec_of(options + "--name quatrot_core")) + shell});
}

TEST_CASE("faults of the AXI-Stream shell are caught") {
  const Proof right = prove_shell(std::string(small_shell));
  CHECK_MESSAGE(right.proved, right.conclusion);
  for (const auto& [from, to, step, reason] : sampled(std::vector<std::array<std::string, 4>>{
           {"m_axis_tready || !m_axis_tvalid", "m_axis_tready", "stream", "ce is wrong"},
           {"held <= s;", "if (ce) held <= s;", "stream", "comes out with another sample"},
           {"full <= present && !ce", "full <= 0", "stream", "s_axis_tready is wrong"},
           {"{4{r[4*i+3]}}", "4'b0", "stream", "m_axis_tdata"},
           {"clk or negedge rst_n) if (!rst_n) full", "clk) if (!rst_n) full", "stream", "pulse"},
           {"reg [USER_WIDTH:0] side", "reg [32:0] side", "tuser", "bit 32 of tuser"},
           {"[USER_WIDTH-1:0] m_axis_tuser", "m_axis_tuser", "tuser", "output of 37 bits"},
           {"quatrot_core core", "quatrot_core #(.FRAC(USER_WIDTH > 1 ? 3 : 2)) core", "tuser",
            "the core changes"}})) {
    const std::string shell = replaced(std::string(small_shell), from, to);
    INFO(shell);
    const Proof proof = prove_shell(shell);
    CHECK_FALSE(proof.proved);
    CHECK(proof.steps.back().name == step);
    CHECK(contains(proof.conclusion, reason));
  }
}

}  // namespace
}  // namespace quatrot::test
