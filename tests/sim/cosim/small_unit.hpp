// A unit written by hand to plant faults in, so that the sites do not move with the generator.
#pragma once

#include <string>
#include <string_view>

#include "tests/harness/helpers.hpp"

namespace quatrot::test {

/// `--width 6 --stages 2`, unless the parameters are overridden.
inline constexpr std::string_view small_unit = R"(
module quatrot #(parameter WIDTH = 6, STAGES = 2) (
    input clk, rst, ce, in_valid, input signed [WIDTH-1:0] q0, q1, q2, q3,
    output out_valid, overflow, output [WIDTH-1:0] r00, r01, r02, r10, r11, r12, r20, r21, r22);
  localparam signed [63:0] HALF = 1 << (WIDTH-3), MOST = (1 << (WIDTH-1)) - 1, LEAST = ~MOST;
  wire signed [63:0] w = q0, x = q1, y = q2, z = q3;
  wire [9*64-1:0] exact = {
      w*w + x*x - y*y - z*z, (x*y - w*z) << 1, (x*z + w*y) << 1,
      (x*y + w*z) << 1, w*w - x*x + y*y - z*z, (y*z - w*x) << 1,
      (x*z - w*y) << 1, (y*z + w*x) << 1, w*w - x*x - y*y + z*z};
  wire [8:0] limited;
  wire [9*WIDTH-1:0] entries;
  for (genvar i = 0; i < 9; i++) begin
    wire signed [63:0] rounded = ($signed(exact[64*i +: 64]) + HALF) >>> (WIDTH-2);
    assign limited[i] = rounded > MOST || rounded < LEAST;
    assign entries[WIDTH*i +: WIDTH] = !limited[i] ? rounded : rounded < 0 ? LEAST : MOST;
  end
  reg [STAGES-1:0] valid;
  reg [STAGES-1:0][9*WIDTH:0] data;
  always @(posedge clk) if (rst) valid <= 0; else if (ce) valid <= {valid, in_valid};
  always @(posedge clk) if (ce) data <= {data, |limited, entries};
  assign out_valid = valid[STAGES-1];
  assign {overflow, r00, r01, r02, r10, r11, r12, r20, r21, r22} = data[STAGES-1];
endmodule
)";

/// Follows `small_unit`: `--width 6 --interface axis`, as the module quatrot_axis.
inline constexpr std::string_view small_stream = R"(
module quatrot_axis #(parameter STAGES = 2, USER_WIDTH = 1) (
    input clk, rst, s_axis_tvalid, s_axis_tlast, m_axis_tready,
    input [31:0] s_axis_tdata, output [71:0] m_axis_tdata,
    input [USER_WIDTH-1:0] s_axis_tuser, output [USER_WIDTH-1:0] m_axis_tuser,
    output s_axis_tready, m_axis_tvalid, m_axis_tlast, overflow);
  reg ready, full;
  reg [USER_WIDTH+32:0] held;
  reg [STAGES-1:0][USER_WIDTH:0] side;
  wire core_valid;
  wire [8:0][5:0] r;
  wire ce = m_axis_tready || !core_valid;
  wire open = ready;
  wire present = full || (s_axis_tvalid && open);
  wire [USER_WIDTH+32:0] s = full ? held : {s_axis_tlast, s_axis_tuser, s_axis_tdata};
  always @(posedge clk) begin
    full <= !rst && present && !ce;
    ready <= !rst && !(present && !ce);
    held <= s;
    if (ce) side <= {side, s[USER_WIDTH+32:32]};
  end
  quatrot #(6, STAGES) core (clk, rst, ce, present, s[5:0], s[13:8], s[21:16], s[29:24], core_valid,
      overflow, r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]);
  for (genvar i = 0; i < 9; i++) assign m_axis_tdata[8*i +: 8] = {{2{r[i][5]}}, r[i]};
  assign {m_axis_tlast, m_axis_tuser} = side[STAGES-1];
  assign s_axis_tready = open;
  assign m_axis_tvalid = core_valid;
endmodule
)";

/// Follows `small_unit`: `--op rotate --width 28 --squarers 1 --stages 1`, as quatrot_kept.
inline constexpr std::string_view small_rotator = R"(
module quatrot_kept #(parameter STALL = 24) (
    input clk, rst, s_axis_tvalid, s_axis_tlast, s_axis_tuser, m_axis_tready,
    input [6:0][31:0] s_axis_tdata, output reg [2:0][31:0] m_axis_tdata,
    output reg s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser, overflow);
  localparam signed [63:0] TIE = 1 << 25, TOP = (1 << 27) - 1, BOTTOM = ~TOP;
  reg held_valid, has_q;
  reg [4:0] left;
  reg [97:0] held;
  reg [3:0][27:0] q;
  wire [3:0][27:0] q_in = {s_axis_tdata[3][27:0], s_axis_tdata[2][27:0],
                           s_axis_tdata[1][27:0], s_axis_tdata[0][27:0]};
  wire [97:0] offered = {s_axis_tuser, s_axis_tlast, s_axis_tdata[6:4]};
  wire [97:0] s = held_valid ? held : offered;
  wire ce = m_axis_tready || !m_axis_tvalid;
  wire take = s_axis_tvalid && s_axis_tready;
  wire changed = !has_q || q_in != q;
  wire enters = held_valid ? left == 0 : take && !changed;
  wire waits = (held_valid || take) && !(enters && ce);
  wire [8:0][27:0] r;
  wire [2:0] beyond;
  wire [2:0][31:0] rotated;
  wire matrix_overflow, unused;
  quatrot #(28, 1) matrix (clk, rst, 1'b1, 1'b1, q[0], q[1], q[2], q[3], unused, matrix_overflow,
      r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]);
  for (genvar i = 0; i < 3; i++) begin
    wire signed [63:0] sum = $signed(r[3*i]) * $signed(s[27:0]) +
        $signed(r[3*i+1]) * $signed(s[59:32]) + $signed(r[3*i+2]) * $signed(s[91:64]);
    wire signed [63:0] code = (sum + TIE) >>> 26;
    assign beyond[i] = code > TOP || code < BOTTOM;
    assign rotated[i] = !beyond[i] ? code : code < 0 ? BOTTOM : TOP;
  end
  always @(posedge clk) begin
    held_valid <= !rst && waits;
    s_axis_tready <= !rst && !waits;
    has_q <= !rst && (has_q || take);
    if (take) {held, q} <= {offered, q_in};
    if (take) left <= changed ? STALL - 1 : 0; else if (left != 0) left <= left - 1;
    if (rst) m_axis_tvalid <= 0; else if (ce) m_axis_tvalid <= enters;
    if (ce) {m_axis_tuser, m_axis_tlast, m_axis_tdata} <= {s[97:96], rotated};
    if (ce) overflow <= matrix_overflow || |beyond;
  end
endmodule
)";

/// `text` with every `from` changed to `to`. There must be one.
inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result(text);
  REQUIRE(contains(result, from));
  for (auto at = result.find(from); at != std::string::npos;
       at = result.find(from, at + to.size())) {
    result.replace(at, from.size(), to);
  }
  return result;
}

}  // namespace quatrot::test
