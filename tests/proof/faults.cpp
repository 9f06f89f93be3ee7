// Faults planted in a unit that the generator did not write. The comparison with samples is off, so
// each must be caught by the step that the argument has for it.
#include <fmt/format.h>

#include <cstring>

#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/error.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

constexpr std::string_view small_unit = R"(
module quatrot_square (input signed [4:0] x, output [9:0] y);
  assign y = x * x;
endmodule

module quatrot_limit (input [9:0] exact, output [3:0] r, output over);
  wire [9:0] near = exact + 10'd2;
  assign over = near[9:5] != {5{near[9]}};
  assign r = over ? {near[9], {3{~near[9]}}} : near[5:2];
endmodule

module quatrot (input clk, input rst, input ce, input in_valid, input signed [3:0] q0, q1, q2, q3,
    output reg out_valid, output reg overflow,
    output reg signed [3:0] r00, r01, r02, r10, r11, r12, r20, r21, r22);
  wire signed [4:0] w = q0, x = q1, y = q2, z = q3;
  wire [9:0] s0, s1, s2, s3, a, b, c, d, e, f;
  quatrot_square u0 (w, s0), u1 (x, s1), u2 (y, s2), u3 (z, s3), ua (x + y, a), ub (w + z, b),
      uc (y + z, c), ud (w + x, d), ue (x + z, e), uf (w + y, f);
  wire [9:0] n = s0 + s1 + s2 + s3, t = s0 + s0 - n;
  wire [9:0] d0 = t + s1 + s1, d1 = t + s2 + s2, d2 = t + s3 + s3;
  wire [35:0] r;
  wire [8:0] over;
  quatrot_limit l0 (d0, r[35:32], over[0]), l1 (a - b + d2, r[31:28], over[1]),
      l2 (e + f - n, r[27:24], over[2]), l3 (a + b - n, r[23:20], over[3]),
      l4 (d1, r[19:16], over[4]), l5 (c - d + d0, r[15:12], over[5]),
      l6 (e - f + d1, r[11:8], over[6]), l7 (c + d - n, r[7:4], over[7]), l8 (d2, r[3:0], over[8]);
  always @(posedge clk) if (ce) {r00, r01, r02, r10, r11, r12, r20, r21, r22} <= r;
  always @(posedge clk) if (ce) overflow <= |over;
  always @(posedge clk) if (rst) out_valid <= 1'b0; else if (ce) out_valid <= in_valid;
endmodule
)";

struct Fault {
  const char* from;
  const char* to;
  const char* step;
  const char* reason;
  const char* counterexample = "";
};

Proof prove_small(std::string text, std::string_view options = "") {
  return prove(spec_of(fmt::format("--width 4 --stages 1 {}", options)),
               {.verilog = std::move(text), .samples = 0});
}

void check_faults(const std::vector<Fault>& faults) {
  for (const Fault& fault : faults) {
    INFO(std::string(fault.to));
    std::string text(small_unit);
    const std::size_t at = text.find(fault.from);
    REQUIRE(at != std::string::npos);
    const Proof proof = prove_small(text.replace(at, std::strlen(fault.from), fault.to));
    CHECK_FALSE(proof.proved);
    CHECK(proof.steps.back().name == std::string(fault.step));
    CHECK_FALSE(proof.steps.back().finding.has_value());
    CHECK(contains(proof.conclusion, fault.reason));
    CHECK(contains(proof.counterexample + proof.witness, fault.counterexample));
  }
}

TEST_CASE("a unit from elsewhere is proved, but only for its own options") {
  const Proof proof = prove_small(std::string(small_unit));
  CHECK_MESSAGE(proof.proved, proof.conclusion);
  for (const char* options : {"--round even", "--round floor", "--overflow clamp", "--transpose",
                              "--frac 3", "--input unit", "--out-width 5", "--name other"}) {
    CHECK_MESSAGE(!prove_small(std::string(small_unit), options).proved, std::string(options));
  }
}

TEST_CASE("what is not plain synchronous logic is refused") {
  const char* const flag = "always @(posedge clk) if (ce) overflow <= |over;";
  check_faults({
      {"input clk,", "input clk, input spare,", "read", "has the port spare"},
      {"output reg signed", "output reg", "read", "need a signed output of 4 bits"},
      {"input in_valid,", "inout in_valid,", "read", "inout"},
      {"assign y = x * x;", "assign y = x * x; assign y[1] = 1'b0;", "read", "drivers"},
      {"assign y = x * x;", "assign y[8:0] = x * x;", "read", "no driver"},
      {"assign y = x * x;", "assign #3 y = x * x;", "read", "line 3 has a delay"},
      {"output reg overflow", "output reg overflow = 0", "read",
       "line 13 has a register with an initial value"},
      {"overflow <= |over", "overflow = |over", "read", "a blocking assignment"},
      {flag, "always @* if (clk) overflow = |over;", "read", "a latch"},
      {flag, "always @(negedge clk) if (ce) overflow <= |over;", "read", "falling"},
      {flag, "wire g = clk & ce; always @(posedge g) overflow <= |over;", "read",
       "logic on its clock"},
      {flag, "always @(posedge ce) overflow <= |over;", "pipeline", "a clock other than clk"},
      {"clk) if (rst)", "clk or posedge rst) if (rst)", "pipeline", "asynchronous"},
      {"= x * x;", "= x == 5'd7 ? 10'bx : x * x;", "read", "an x"},
      {"ua (x + y, a)", "ua (, a)", "pipeline", "without a driver"},
  });
}

TEST_CASE("text that tools read in different ways is not proved") {
  const char* const square = "assign y = x * x;";
  check_faults({
      {"wire [35:0] r;", "wire [35:0] r; assign u0.y = 0;", "read", "a dotted name for y"},
      {"ua (x + y, a)", "ua (q1 + q2, a)", "read", "line 17 has a 4-bit connection"},
      {square, "assign y = x * x, typo = x[0];", "read", "line 3 has an implicit wire"},
      {square, "always @* $display(x); assign y = x * x;", "read", "the system task $display"},
      {square, "wire \\$_AND_ ; assign y = x * x;", "read", "an escaped name"},
      {"module quatrot_square", "(* blackbox *) module quatrot_square", "read",
       "the attribute blackbox"},
      {"wire [9:0] near = exact + 10'd2;", "reg [9:0] near; assign near = exact + 10'd2;", "read",
       "Yosys doubts the file"},
  });
}

TEST_CASE("what a simulator runs otherwise than Yosys builds it is refused with its line") {
  const char* const square = "assign y = x * x;";
  const auto refused = [&](const char* text, const char* reason) {
    return Fault{square, text, "read", reason};
  };
  check_faults({
      refused("function [9:0] f(input a); f = x * x; endfunction assign y = f(0);",
              "line 3 has a function or task that uses the signal x"),
      refused("task t(output [9:0] a); a = late; endtask wire [9:0] late = x * x; reg [9:0] s; "
              "always @* t(s); assign y = s;",
              "uses the signal late"),
      refused("reg [9:0] s, t; always @* begin s = t; t = x * x; end assign y = s;",
              "line 3 has a combinational block that reads t before"),
      refused("reg [2:0] c; integer i; always @* begin c[0] = x[0]; for (i = 2; i > 0; i = i - 1) "
              "c[i] = c[i-1]; end assign y = $signed({x[4:1], c[2]}) * x;",
              "reads c before"),
      refused("reg [9:0] k; always @* k = 0; assign y = x * x + k;",
              "line 3 has a combinational block that reads no signal"),
      refused("wire [9:0] m [0:1]; assign m[0] = x * x, m[1] = m[0]; assign y = m[x[0]];",
              "line 3 has an array with a variable index"),
      refused("wire signed [10:1] a, m [0:0]; assign m[0] = x * x; assign y = m[0][10:1];",
              "line 3 has an array whose words"),
      refused("wire u = 1'sb X; assign y = x * x + (u ^ u);", "line 3 has an x or z literal"),
      refused("wire [1:0] u = 2'b0?; assign y = x * x + (u ^ u);", "line 3 has an x or z literal"),
      refused("always @* assert (x == x); assign y = x * x;", "line 3 has an assertion"),
      refused("(* keep, init = 1 *) wire [9:0] s = x * x; assign y = s;", "the attribute init"),
      refused("assign y = x * x / x[0];", "covers no /"),
      {"always @(posedge clk) if (ce) overflow",
       "wire no = !ce, g = clk | ce & no; always @(posedge g) if (ce) overflow", "read",
       "line 28 has a register with logic on its clock"},
  });
}

TEST_CASE("correct blocks and functions, and attributes that steer synthesis, are proved") {
  const Proof proof = prove_small(replaced(std::string(small_unit), "assign y = x * x;", R"(
  localparam integer N = 5;
  function [N-1:0] copy(input [N-1:0] x); copy = x & {N{1'b1}}; endfunction
  reg [N-1:0] any, chain;
  reg signed [N-1:0] size;
  integer i, k;
  always @* begin
    any[0] = 1'b0;
    for (i = 1; i < N; i = i + 1) any[i] = any[i-1] | x[i-1];
    size = copy(x);
    casez (x)
      5'b1????: for (k = 0; k < N; k = k + 1) size[k] = size[k] ^ any[k];
      default: ;
    endcase
  end
  genvar g;
  always @* chain[0] = x[0];
  generate for (g = 1; g < N; g = g + 1) begin : link
    always @* chain[g] = chain[g-1];
  end endgenerate
  wire signed [N-1:0] same = {size[N-1:1], chain[N-1]};
  (* use_dsp = "yes", KEEP = "true" *) wire [9:0] square = same * same;
  assign y = square;)"));
  CHECK_MESSAGE(proof.proved, proof.conclusion);
}

TEST_CASE("a block's ports may share a prefix") {
  std::string text = replaced(std::string(small_unit), "input signed [4:0] x, output [9:0] y);",
                              "input i_clk, input signed [4:0] i_x, output [9:0] y);");
  text = replaced(text, "x * x", "i_x * i_x");
  for (const std::string name : {"u0", "u1", "u2", "u3", "ua", "ub", "uc", "ud", "ue", "uf"}) {
    text = replaced(text, name + " (", name + " (clk, ");
  }
  const Proof proof = prove_small(text);
  CHECK_MESSAGE(proof.proved, proof.conclusion);
}

TEST_CASE("an endless loop ends at the limit of memory" * doctest::test_suite("long")) {
  if (!optional_program("prlimit") || !has_reference_yosys()) return;
  const std::string text = replaced(std::string(small_unit), "assign y = x * x;", R"(
  function [9:0] folded(input [9:0] a);
    integer i;
    for (i = 1; i < 4; i = i - 1) folded = a ^ a >> 1 ^ a >> 2;
  endfunction
  assign y = folded(x * x);)");
  CHECK_THROWS_WITH_AS(prove_small(text), "Yosys ran out of memory", Error);
}

TEST_CASE("generate loops, arrays of wires, waivers and a timescale are proved") {
  const Proof proof = prove_small("`timescale 1ns/1ps\n/* verilator lint_off TIMESCALEMOD */" +
                                  replaced(std::string(small_unit), "assign y = x * x;", R"(
  (* keep *) wire [9:0] wide = {{5{x[4]}}, x};
  wire [9:0] sums [0:10];
  assign sums[0] = 0;
  genvar i;
  generate for (i = 0; i < 10; i = i + 1) begin : row
    assign sums[i+1] = sums[i] + (wide[i] ? wide << i : 10'd0);
  end endgenerate
  assign y = sums[10];)"));
  CHECK_MESSAGE(proof.proved, proof.conclusion);
}

TEST_CASE("a data register may be reset, or load only valid samples") {
  for (const char* load :
       {"if (rst) overflow <= 1; else if (ce) overflow", "if (ce && in_valid) overflow"}) {
    const Proof proof = prove_small(replaced(std::string(small_unit), "if (ce) overflow", load));
    CHECK_MESSAGE(proof.proved, proof.conclusion);
  }
  check_faults({
      {"if (ce) overflow", "if (!rst) overflow <= 0; else if (ce) overflow", "pipeline",
       "while ce is low"},
      {"if (ce) overflow", "if (in_valid) overflow", "pipeline", "while ce is low"},
      {"if (ce) overflow", "if (ce && !in_valid) overflow", "pipeline", "overflow depends on"},
      {"if (ce) overflow", "if (ce && out_valid) overflow", "pipeline", "overflow depends on"},
      {"if (ce) overflow <= |over", "if (ce) overflow <= |over && !in_valid", "entries",
       "stay low"},
  });
}

TEST_CASE("an asynchronous reset must heed a pulse between clock edges") {
  std::string text = replaced(std::string(small_unit), "input rst", "input rst_n");
  text = replaced(text, "output reg out_valid", "output out_valid");
  text = replaced(text, "always @(posedge clk) if (rst) out_valid <= 1'b0; else if (ce) out_valid",
                  "reg v; assign out_valid = v && rst_n;\n"
                  "always @(posedge clk) if (!rst_n) v <= 1'b0; else if (ce) v");
  const Proof gated = prove_small(text, "--reset async-low");
  CHECK(mentions(gated.conclusion, {"out_valid is wrong", "pulse of rst_n"}));
  CHECK(contains(gated.witness, "(no clock edge)    0 0 1 0"));
  text = replaced(text, "clk) if (!rst_n)", "clk or negedge rst_n) if (!rst_n)");
  CHECK(prove_small(text, "--reset async-low").proved);
}

TEST_CASE("faults of timing are caught") {
  check_faults({
      {"if (ce) overflow", "overflow", "pipeline", "while ce is low"},
      {"if (ce) overflow", "if (ce && q0[0]) overflow", "pipeline", "overflow depends on"},
      {"always @(posedge clk) if (ce) overflow <=", "always @* overflow =", "pipeline",
       "with a latency of 0"},
      {"if (rst)", "if (rst && ce)", "valid", "out_valid is wrong", "rst"},
      {"if (ce) out_valid", "out_valid", "valid", "out_valid is wrong", "in_valid"},
  });
}

TEST_CASE("faults of arithmetic are caught") {
  check_faults({
      {"ua (x + y, a)", "ua ({x[4], q1 + q2}, a)", "pre-adders", "quatrot.ua", "q = ("},
      {"ua (x + y, a)", "ua (x - y, a)", "entries", "r01 is wrong"},
      {"ua (x + y, a)", "ua (x + z, a)", "identities", "r01"},
      {"= x * x;", "= x == 5'd1 ? 10'sd40 : x * x;", "squarers", "not a square", "should be"},
      {"t = s0 + s0 - n", "t = s0 + s0 - n[7:0]", "entries", "r00 is wrong", "quatrot.u0 = 64"},
      {"10'd2", "10'd1", "entries", "r00 is wrong"},
      {"<= |over", "<= |over[7:0]", "entries", "stay low when r22"},
      {"<= |over", "<= |over || {q0, q1} == 1", "entries", "may rise", "overflow is 1"},
  });
}

}  // namespace
}  // namespace quatrot::test
