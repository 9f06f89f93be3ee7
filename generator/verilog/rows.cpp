#include "generator/verilog/library.hpp"

#include <fmt/format.h>

namespace quatrot {
namespace {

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
    R"(      wire minus_two = i == DIGITS - 1 && N % 2 == 0 && digits[2*DIGITS];
      wire [OUT-1:0] row = {OUT{digit == 2'd2}} & wide | {OUT{digit == 2'd0}} & ~wide
          | {OUT{digit == 2'd3 && !minus_two}} & wide << 1 | {OUT{minus_two}} & ~(wide << 1);
      wire [OUT-1:0] carry = {{(OUT-1){1'b0}}, digit == 2'd0 || minus_two} << (2 * i + 1) & KEPT;
      wire [OUT-1:0] term = (row << (2 * i + 1) ^ SIGN) & ((SIGN << 1) - 1) & KEPT;
)";

constexpr const char* module_text =
    R"(// This module truncates the rows of {result} below column CUT, and sums them in PARTS groups. The last
// group takes the constants too. A pair of bits in `digits` is 1 more than its digit.
module $MODULE #(
    parameter integer N = 16,
    parameter integer OUT = 2 * N,
    parameter integer PARTS = 1,
    parameter integer CUT = 0,
    parameter integer COMPENSATION = 0,
    parameter [OUT-1:0] BIAS = 0
) (
    input  wire [N-1:0]         {operand},
    input  wire {digits_range:15} digits,
    output wire [PARTS*OUT-1:0] sums
);
  localparam integer DIGITS = (N + 1) / 2;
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

}  // namespace

std::string rows_module(bool of_square) {
  return fmt::format(module_text, fmt::arg("result", of_square ? "x^2" : "2xy"),
                     fmt::arg("operand", of_square ? "x" : "y"),
                     fmt::arg("digits_range", of_square ? "[(N+1)/2*2-1:0]" : "[(N+1)/2*2:0]"),
                     fmt::arg("term", of_square ? square_term : product_term),
                     fmt::arg("carry", of_square ? "" : " + carry"));
}

}  // namespace quatrot
