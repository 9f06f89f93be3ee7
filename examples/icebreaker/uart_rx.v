// Receives bytes: a start bit, eight data bits with the lowest first, and a stop bit.
`default_nettype none

module uart_rx #(
    parameter integer BIT_CLOCKS = 12
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       rx,
    output reg  [7:0] data,
    output reg        broken,  // The stop bit was low.
    output reg        valid    // For one clock.
);
  localparam integer TIMER_BITS = $clog2(BIT_CLOCKS);
  localparam integer WHOLE = BIT_CLOCKS - 1, HALF = BIT_CLOCKS / 2 - 1;

  // The pin knows nothing of our clock, so it gets two registers in which to settle.
  reg pin_q, line_q, before_q;
  always @(posedge clk) {before_q, line_q, pin_q} <= {line_q, pin_q, rx};

  reg [3:0] bits_q;  // Still to come.
  reg [TIMER_BITS-1:0] timer_q;  // Clocks to the middle of the next.

  always @(posedge clk) begin
    valid <= 1'b0;
    if (rst) begin
      bits_q <= 4'd0;
    end else if (bits_q == 4'd0) begin
      // It takes an edge to start, so a line that stays low gives only one broken byte.
      if (before_q && !line_q) bits_q <= 4'd10;
      timer_q <= HALF[TIMER_BITS-1:0];
    end else if (timer_q != 0) begin
      timer_q <= timer_q - 1'b1;
    end else begin
      timer_q <= WHOLE[TIMER_BITS-1:0];
      bits_q  <= bits_q - 4'd1;
      case (bits_q)
        4'd10:   if (line_q) bits_q <= 4'd0;  // A glitch, and no start bit.
        4'd1:    {valid, broken} <= {1'b1, !line_q};
        default: data <= {line_q, data[7:1]};
      endcase
    end
  end
endmodule

`default_nettype wire
