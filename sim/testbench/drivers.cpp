#include "sim/testbench/drivers.hpp"

#include <fmt/format.h>

#include <string_view>

#include "generator/spec/kind.hpp"
#include "generator/spec/ports.hpp"

namespace quatrot {
namespace {

constexpr std::string_view vector_tasks = R"(
  integer cycle = 0;
  integer checked = 0;  // So many vectors have given the right result.

  // An X or a Z is a fault too.
  task check_bit(input [8*16-1:0] port, input actual, input expected);
    if (actual !== expected)
      $fatal(1, "FAIL: cycle %0d, vector %0d: %0s is %b, expected %b",
             cycle, checked, port, actual, expected);
  endtask

  task check_code(input [8*16-1:0] port, input signed [OUT_BITS-1:0] actual, expected);
    if (actual !== expected)
      $fatal(1, "FAIL: cycle %0d, vector %0d: %0s is %0d, expected %0d",
             cycle, checked, port, actual, expected);
  endtask

  task pass;
    begin
      #1 $display("PASS: %0d vectors in %0d cycles", checked, cycle);
      $finish;
    end
  endtask
)";

constexpr std::string_view combinational_driver = R"(
  initial begin
    #5;
    for (cycle = 0; cycle < VECTORS; cycle = cycle + 1) begin
      apply(cycle);
      #5 check_result;
      #5 checked = checked + 1;
    end
    pass;
  end
)";

constexpr std::string_view clocked_tasks = R"(
  integer sent = 0;   // So many vectors went in. Those that a reset drops are sent again.
  reg [31:0] dice = 32'h2545f491;
  reg steady;         // This marks a stretch with no gaps and no stalls.

  // Xorshift gives every simulator the same gaps, stalls and resets. They come early,
  // since a slow simulation may be cut short.
  task begin_cycle;
    begin
      dice = dice ^ (dice << 13);
      dice = dice ^ (dice >> 17);
      dice = dice ^ (dice << 5);
      steady = {steady};
      in_reset = cycle < 2 || cycle == 12 || (!steady && {resets});
    end
  endtask

  task end_cycle;
    begin
      if (in_reset) sent = checked;
      #1 clk = 1'b1;
      #5 clk = 1'b0;
      cycle = cycle + 1;
    end
  endtask
)";

constexpr std::string_view valid_driver = R"(
  reg [STAGES:0] full = 0;  // Bit n says that a vector went in n enabled clocks ago.

  initial begin
    clk = 1'b0;
    #5;
    while (checked < VECTORS) begin
      begin_cycle;
      ce = steady || dice[1:0] != 2'd0;
      in_valid = sent < VECTORS && (steady || dice[3:2] != 2'd0);
      apply(ce && in_valid ? sent : cycle);
      full[0] = in_valid;
      if (in_reset && ASYNC_RESET) full = 0;

      #4 if (cycle > 0) check_bit("out_valid", out_valid, full[STAGES]);
      if (full[STAGES]) check_result;

      if (in_reset) begin
        full = 0;
      end else if (ce) begin
        if (in_valid) sent = sent + 1;
        if (full[STAGES]) checked = checked + 1;
        full = full << 1;
      end
      end_cycle;
    end
    pass;
  end
)";

constexpr std::string_view stream_driver = R"(
  localparam PATIENCE = {patience};  // After so many cycles without a result, the unit is stuck.
  localparam LINGER = {linger};      // No result may come in so many cycles after the last.

  integer idle = 0;
  reg offering = 1'b0;  // The input was valid and not taken, so it has to stay.
  reg stalled = 1'b0;   // The output has to stay likewise.
  reg was_reset = 1'b0;

  task drive;
    begin
      s_axis_tvalid = !in_reset && sent < VECTORS && (offering || steady || dice[1:0] != 2'd0);
      apply(s_axis_tvalid ? sent : cycle);
      s_axis_tlast = sent % 7 == 6;
      s_axis_tuser = ^sent;
      // In the second half the sink waits for tvalid, which therefore must not wait for it.
      m_axis_tready = checked < VECTORS / 2 ? steady || dice[2] : stalled && dice[3:2] != 2'd0;
    end
  endtask

  task check_stream;
    begin
      if (was_reset || (in_reset && ASYNC_RESET) || sent == checked)
        check_bit("m_axis_tvalid", m_axis_tvalid, 1'b0);
      else if (stalled || m_axis_tvalid !== 1'b0)
        check_bit("m_axis_tvalid", m_axis_tvalid, 1'b1);
      if (s_axis_tready !== 1'b0) check_bit("s_axis_tready", s_axis_tready, 1'b1);
      if (m_axis_tvalid) begin
        check_result;
        check_bit("m_axis_tlast", m_axis_tlast, checked % 7 == 6);
        check_bit("m_axis_tuser", m_axis_tuser[0], ^checked);
      end
      if (idle > PATIENCE)
        $fatal(1, "FAIL: cycle %0d, vector %0d: no result for %0d cycles", cycle, checked, idle);
    end
  endtask

  initial begin
    clk = 1'b0;
    #5;
    while (checked < VECTORS || idle < LINGER) begin
      begin_cycle;
      drive;
      #4 if (cycle > 0) check_stream;

      was_reset = in_reset;
      offering = s_axis_tvalid && !s_axis_tready;
      stalled = !in_reset && m_axis_tvalid && !m_axis_tready;
      if (s_axis_tvalid && s_axis_tready) sent = sent + 1;
      idle = idle + 1;
      if (!in_reset && m_axis_tvalid && m_axis_tready) begin
        checked = checked + 1;
        idle = 0;
      end
      end_cycle;
    end
    pass;
  end
)";

}  // namespace

std::optional<int> long_wait_of(const Spec& spec) {
  if (!structure_of(spec).has_loop()) return std::nullopt;
  const Rates rates = rates_of(spec);
  return std::max(rates.clocks_per_q(), rates.latency + rates.new_q_stall);
}

std::string testbench_driver(const Spec& spec) {
  std::string text(vector_tasks);
  if (!spec.clocked()) return text.append(combinational_driver);
  const bool is_slow = long_wait_of(spec).has_value();
  // A slow unit is reset in one sample of four, and more often while its result is on offer.
  text += fmt::format(
      clocked_tasks, fmt::arg("steady", is_slow ? "checked[3:2] == 2'd1" : "cycle[7:6] == 2'd1"),
      fmt::arg("resets", is_slow ? "(dice >> 8) % (m_axis_tvalid ? 16 : 4*CLOCKS) == 0"
                                 : "dice[31:25] == 7'd0"));
  if (!protocol_of(spec).has_ready) return text.append(valid_driver);
  return text + fmt::format(stream_driver, fmt::arg("patience", is_slow ? "32*CLOCKS" : "1000"),
                            fmt::arg("linger", is_slow ? "2*CLOCKS" : "50"));
}

}  // namespace quatrot
