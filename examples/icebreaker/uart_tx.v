// Sends bytes: a start bit, eight data bits with the lowest first, and a stop bit.
`default_nettype none

module uart_tx #(
    parameter integer BIT_CLOCKS = 12
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [7:0] data,
    input  wire       valid,
    output wire       ready,
    output reg        tx
);
  localparam integer TIMER_BITS = $clog2(BIT_CLOCKS);
  localparam integer WHOLE = BIT_CLOCKS - 1;

  reg [7:0] rest_q;
  reg [3:0] bits_q;  // Still to end, with the one on the line.
  reg [TIMER_BITS-1:0] timer_q;  // Clocks to the end of that one.

  assign ready = bits_q == 4'd0;

  // High even before the first clock, or the host would see a start bit.
  initial tx = 1'b1;

  always @(posedge clk) begin
    if (rst) begin
      bits_q <= 4'd0;
      tx <= 1'b1;
    end else if (ready) begin
      if (valid) {bits_q, rest_q, tx} <= {4'd10, data, 1'b0};
      timer_q <= WHOLE[TIMER_BITS-1:0];
    end else if (timer_q != 0) begin
      timer_q <= timer_q - 1'b1;
    end else begin
      timer_q <= WHOLE[TIMER_BITS-1:0];
      bits_q <= bits_q - 4'd1;
      {rest_q, tx} <= {1'b1, rest_q};
    end
  end
endmodule

`default_nettype wire
