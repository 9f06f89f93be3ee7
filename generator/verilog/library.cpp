#include "generator/verilog/library.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace quatrot {
namespace {

// This stands for $ADDER in the modules below.
constexpr const char* adder_head = R"(module $MODULE #(
    parameter integer N = 1
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire         carry_in,
    output wire [N-1:0] sum
);)";

constexpr const char* ripple_module =
    R"(// This is a ripple adder. Synthesis would make `+` a prefix adder, which is larger, and no faster
// where one ripple feeds the next.
$ADDER
  function [N-1:0] carries_of(input [N-1:0] passes, input [N-1:0] kills, input first);
    integer i;
    begin
      carries_of[0] = first;
      for (i = 1; i < N; i = i + 1) carries_of[i] = ~(kills[i-1] | passes[i-1] & ~carries_of[i-1]);
    end
  endfunction

  wire [N-1:0] neither = ~a & ~b;
  wire [N-1:0] differ = ~neither & ~(a & b);
  assign sum = differ ^ carries_of(differ, neither, carry_in);
endmodule
)";

constexpr const char* compress_module =
    R"(// This row of full adders makes a + b + c = sum + 2 * carry. The latest operand belongs on c.
// Of the ways to write one, this maps to the fewest inverters.
module $MODULE #(
    parameter integer N = 1
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire [N-1:0] c,
    output wire [N-1:0] sum,
    output wire [N-1:0] carry
);
  wire [N-1:0] differ = (a | b) & ~(a & b);
  assign sum = (differ | c) & ~(differ & c);
  assign carry = a & b | c & ~(~differ & c);
endmodule
)";

constexpr const char* chain_module =
    R"(// This carry chain takes one LUT a bit. Its spare low bit brings the carry in, and keeps synthesis
// from merging it with the next adder into a tree of full adders, which take two LUTs each.
$ADDER
  wire [N:0] total = {a, 1'b1} + {b, carry_in};
  wire unused = total[0];
  assign sum = total[N:1];
endmodule
)";

constexpr const char* subtract_module =
    R"(// This carry chain subtracts. Its spare low bit brings the borrow in, and keeps synthesis from
// merging it with the next adder into a tree of full adders, which take two LUTs each.
module $MODULE #(
    parameter integer N = 1
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire         borrow_in,
    output wire [N-1:0] difference
);
  wire [N:0] total = {a, 1'b0} - {b, borrow_in};
  wire unused = total[0];
  assign difference = total[N:1];
endmodule
)";

constexpr const char* fused_module =
    R"(// The LUTs of this carry chain also take in the select that drives b. That needs a to be the
// operand that bypasses them. Synthesis may swap the sides of a `+`, so this subtracts ~b.
$ADDER
  wire [N:0] total = {a, 1'b0} - ~{b, carry_in};
  wire unused = total[0];
  assign sum = total[N:1];
endmodule
)";

constexpr const char* row_module =
    R"(// The partial product is ~y, 0, y or 2y for the digit -1, 0, 1 or 2, whose code is one more.
// y comes with the bit below the row, which doubling brings in.
module $MODULE #(
    parameter integer N = 1
) (
    input  wire [1:0]   code,
    input  wire [N:0]   y,
    output wire [N-1:0] row
);
  assign row = {N{code == 2'd2}} & y[N:1] | {N{code == 2'd0}} & ~y[N:1]
      | {N{code == 2'd3}} & y[N-1:0];
endmodule
)";

constexpr const char* select_module =
    R"(// The partial product is 0, y, 2y or ~y, as a pair plus its carry is 0, 1, 2 or 3 modulo 4.
// y comes with the bit below the row, which doubling brings in.
module $MODULE #(
    parameter integer N = 1
) (
    input  wire [1:0]   pair,
    input  wire         carry,
    input  wire [N:0]   y,
    output wire [N-1:0] row
);
  wire is_odd = (pair[0] | carry) & ~(pair[0] & carry);
  wire is_two = pair[1] & ~pair[0] & ~carry | ~pair[1] & pair[0] & carry;
  assign row = {N{is_odd & ~pair[1]}} & y[N:1] | {N{is_odd & pair[1]}} & ~y[N:1]
      | {N{is_two}} & y[N-1:0];
endmodule
)";

constexpr const char* carries_module =
    R"(// This finds the carry out of each pair of bits. A pair that makes 3 or 4 with its own carry is the
// digit -1 or 0, and carries 1.
module $MODULE #(
    parameter integer N = 1
) (
    input  wire [2*N-1:0] x,
    input  wire           carry_in,
    output wire [N:1]     carries
);
  function [N:1] carries_of(input [2*N-1:0] pairs, input first);
    integer i;
    begin
      carries_of[1] = pairs[1] & (pairs[0] | first);
      for (i = 1; i < N; i = i + 1) carries_of[i+1] = pairs[2*i+1] & (pairs[2*i] | carries_of[i]);
    end
  endfunction

  assign carries = carries_of(x, carry_in);
endmodule
)";

constexpr const char* delay_module =
    R"(// In this delay line, q is what d was CLOCKS enabled clocks ago. Each clock has its own register,
// since Yosys breaks one that feeds itself when it moves a part of it into a DSP block.
module $MODULE #(
    parameter integer N = 1,
    parameter integer CLOCKS = 2
) (
    input  wire         clk,
    input  wire         ce,
    input  wire [N-1:0] d,
    output wire [N-1:0] q
);
  wire [(CLOCKS+1)*N-1:0] taps;
  assign taps[N-1:0] = d;
  genvar i;
  generate
    for (i = 0; i < CLOCKS; i = i + 1) begin : stage
      reg [N-1:0] held;
      always @(posedge clk) begin
        if (ce) held <= taps[i*N+:N];
      end
      assign taps[(i+1)*N+:N] = held;
    end
  endgenerate
  assign q = taps[CLOCKS*N+:N];
endmodule
)";

constexpr const char* last_flip_flop =
    R"(  // The last register stays a flip-flop, since a shift register's output would come too late.
  (* shreg_extract = "no" *) reg [N-1:0] last;
  (* keep *) always @(posedge clk) begin
    if (ce) last <= taps[CLOCKS*N+:N];
  end
  assign q = last;)";

std::string kept_delay_module() { return replaced(delay_module, "always", "(* keep *) always"); }

std::string fast_delay_module() {
  return replaced(replaced(kept_delay_module(), "CLOCKS enabled", "CLOCKS+1 enabled"),
                  "  assign q = taps[CLOCKS*N+:N];", last_flip_flop);
}

constexpr const char* square_term =
    R"(      localparam [OUT-1:0] PLACE = 4 * i < OUT ? UNIT << 4 * i : 0;
      localparam [OUT-1:0] ROW = i < DIGITS - 1 ? (SIGN << 1) - (PLACE << 3) : 0;  // It masks h.
      wire [OUT-1:0] h = wide << (2 * i + 1) & ROW;
      // The digit's square, 1 or 4, lies below the row.
      wire [OUT-1:0] row = {OUT{digit == 2'd0}} & (h ^ (ROW | PLACE))
          | {OUT{digit == 2'd2}} & (h | PLACE)
          | {OUT{digit == 2'd3}} & (h << 1 & ROW | PLACE << 2);
      wire [OUT-1:0] term = (row ^ SIGN) & KEPT;
)";

constexpr const char* product_term =
    R"(      wire minus_two = i == DIGITS - 1 && X_WIDTH % 2 == 0 && digits[2*DIGITS];
      wire [OUT-1:0] row = {OUT{digit == 2'd2}} & wide | {OUT{digit == 2'd0}} & ~wide
          | {OUT{digit == 2'd3 && !minus_two}} & wide << 1 | {OUT{minus_two}} & ~(wide << 1);
      wire [OUT-1:0] carry = {{(OUT-1){1'b0}}, digit == 2'd0 || minus_two} << (2 * i + 1) & KEPT;
      wire [OUT-1:0] term = (row << (2 * i + 1) ^ SIGN) & ((SIGN << 1) - 1) & KEPT;
)";

constexpr const char* rows_template =
    R"(// This module truncates the rows of {result} below column CUT, and sums them in PARTS groups. The last
// group takes the constants too. A pair of bits in `digits` is 1 more than its digit.
module $MODULE #(
    parameter integer N = 16,
{x_width_parameter}    parameter integer OUT = 2 * N,
    parameter integer PARTS = 1,
    parameter integer CUT = 0,
    parameter integer COMPENSATION = 0,
    parameter [OUT-1:0] BIAS = 0
) (
    input  wire [N-1:0]         {operand},
    input  wire {digits_range:15} digits,
    output wire [PARTS*OUT-1:0] sums
);
  localparam integer DIGITS = ({x_width} + 1) / 2;
  localparam [OUT-1:0] UNIT = 1;
  localparam [OUT-1:0] KEPT = -(UNIT << CUT);

  // A row's sign bit is flipped, so that it needs no extension. CONSTANT is BIAS, minus the
  // weights of those signs, plus the compensation for the truncated columns.
  function [OUT-1:0] sign_of_row(input integer n);
    sign_of_row = UNIT << (N + 2 * n + 1 > CUT ? N + 2 * n + 1 : CUT);
  endfunction

  function [OUT-1:0] constant_of(input [OUT-1:0] bias);
    integer k;
    begin
      constant_of = bias;
      for (k = 0; k < DIGITS; k = k + 1) constant_of = constant_of - sign_of_row(k);
      for (k = 0; k < COMPENSATION; k = k + 1) constant_of = constant_of + (UNIT << CUT);
    end
  endfunction

  localparam [OUT-1:0] CONSTANT = constant_of(BIAS);

  wire [OUT-1:0] wide = {{{{(OUT-N+1){{{operand}[N-1]}}}}, {operand}[N-2:0]}};
  // These hold the sum before each row, and after the last of each group.
  wire [OUT-1:0] running[0:DIGITS+PARTS-1]  /* verilator split_var */;
  genvar i;
  generate
    for (i = 0; i < DIGITS; i = i + 1) begin : rows
      localparam integer GROUP = ((i + 1) * PARTS - 1) / DIGITS;
      localparam [OUT-1:0] SIGN = sign_of_row(i);
      wire [1:0] digit = digits[2*i+:2];
{term}      assign running[i+GROUP+1] = running[i+GROUP] + term{carry};
    end
    for (i = 0; i < PARTS; i = i + 1) begin : groups
      assign running[i*DIGITS/PARTS+i] = i == PARTS - 1 ? CONSTANT : 0;
      assign sums[i*OUT+:OUT] = running[(i+1)*DIGITS/PARTS+i];
    end
  endgenerate
endmodule
)";

// Writes the module for the rows of a square or a product whose widths are parameters.
std::string rows_module(bool of_square) {
  return fmt::format(
      rows_template, fmt::arg("result", of_square ? "x^2" : "2xy"),
      fmt::arg("operand", of_square ? "x" : "y"),
      fmt::arg("digits_range", of_square ? "[(N+1)/2*2-1:0]" : "[(X_WIDTH+1)/2*2:0]"),
      fmt::arg("x_width", of_square ? "N" : "X_WIDTH"),
      fmt::arg("x_width_parameter", of_square ? "" : "    parameter integer X_WIDTH = N,\n"),
      fmt::arg("term", of_square ? square_term : product_term),
      fmt::arg("carry", of_square ? "" : " + carry"));
}

std::string standard_module(const std::string& kind) {
  static const std::map<std::string, std::string> texts = {{"ripple", ripple_module},
                                                           {"compress", compress_module},
                                                           {"chain", chain_module},
                                                           {"subtract", subtract_module},
                                                           {"fused", fused_module},
                                                           {"row", row_module},
                                                           {"select", select_module},
                                                           {"carries", carries_module},
                                                           {"delay", delay_module},
                                                           {"fast_delay", fast_delay_module()},
                                                           {"kept_delay", kept_delay_module()},
                                                           {"rows", rows_module(true)},
                                                           {"product_rows", rows_module(false)}};
  return replaced(texts.at(kind), "$ADDER", adder_head);
}

}  // namespace

std::string ModuleLibrary::instance(const std::string& kind, const Connections& parameters,
                                    const std::string& name, const Connections& ports) {
  if (std::ranges::count(used_, kind) == 0) used_.push_back(kind);
  return instance_lines(unit_name_ + "_" + kind, parameters, name, ports);
}

std::string ModuleLibrary::text() const {
  std::string own;
  std::string standard;
  for (const std::string& kind : used_) {
    (defines(kind) ? own : standard) +=
        "\n" + replaced(defines(kind) ? own_.at(kind) : standard_module(kind), "$MODULE",
                        unit_name_ + "_" + kind);
  }
  return own + standard;
}

}  // namespace quatrot
