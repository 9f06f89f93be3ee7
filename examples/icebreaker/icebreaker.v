// A quaternion arrives as a line of text, and its matrix goes back as another. With ROTATES, a
// vector follows the quaternion, and the rotated vector goes back.
//
//   rx -> uart_rx -> line_reader -> quatrot -> line_writer -> uart_tx -> tx
//
// A bad line passes through the unit too, marked in tuser, which keeps the replies in order.
`default_nettype none

module icebreaker #(
    parameter integer ROTATES = 0,  // This is 1 for a unit that was generated with --op rotate.
    parameter integer BAUD = 1_000_000
) (
    input  wire clk,
    input  wire rx,
    output wire tx
);
  localparam integer REQUEST_WORDS = ROTATES != 0 ? 7 : 4;
  localparam integer RESULT_WORDS = ROTATES != 0 ? 3 : 9;
  localparam integer CLOCK_HZ = 12_000_000;
  localparam integer BIT_CLOCKS = (CLOCK_HZ + BAUD / 2) / BAUD;
  localparam integer PERMILLE = BIT_CLOCKS * BAUD / (CLOCK_HZ / 1000);

  // A rate that the clock cannot give stops elaboration at a module that is missing on purpose.
  generate
    if (BIT_CLOCKS < 8 || PERMILLE < 990 || PERMILLE >= 1010) begin : rule
      BAUD_must_be_within_1_percent_of_12_MHz_divided_by_8_or_more stop ();
    end
  endgenerate

  // Configuring the FPGA clears this counter, and the reset lasts until it has counted to 16.
  reg  [4:0] age_q;
  wire       rst = !age_q[4];
  initial age_q = 5'd0;
  always @(posedge clk) if (rst) age_q <= age_q + 5'd1;

  wire [7:0] rx_char, tx_char;
  wire rx_valid, rx_broken, tx_valid, tx_ready;
  wire [16*REQUEST_WORDS-1:0] q;
  wire q_valid, q_ready, q_bad;
  wire [16*RESULT_WORDS-1:0] r;
  wire r_valid, r_ready, r_bad, overflow, unused_last;

  uart_rx #(.BIT_CLOCKS(BIT_CLOCKS)) receiver (
      .clk(clk), .rst(rst), .rx(rx),
      .data(rx_char), .broken(rx_broken), .valid(rx_valid));

  line_reader #(.WORDS(REQUEST_WORDS)) reader (
      .clk(clk), .rst(rst),
      .rx_char(rx_char), .rx_broken(rx_broken), .rx_valid(rx_valid),
      .q(q), .q_bad(q_bad), .q_valid(q_valid), .q_ready(q_ready));

  quatrot rotation (
      .clk(clk), .rst(rst),
      .s_axis_tdata(q), .s_axis_tuser(q_bad), .s_axis_tlast(1'b0),
      .s_axis_tvalid(q_valid), .s_axis_tready(q_ready),
      .m_axis_tdata(r), .m_axis_tuser(r_bad), .m_axis_tlast(unused_last), .overflow(overflow),
      .m_axis_tvalid(r_valid), .m_axis_tready(r_ready));

  line_writer #(.WORDS(RESULT_WORDS)) writer (
      .clk(clk), .rst(rst),
      .r(r), .overflow(overflow), .r_bad(r_bad), .r_valid(r_valid), .r_ready(r_ready),
      .tx_char(tx_char), .tx_valid(tx_valid), .tx_ready(tx_ready));

  uart_tx #(.BIT_CLOCKS(BIT_CLOCKS)) transmitter (
      .clk(clk), .rst(rst),
      .data(tx_char), .valid(tx_valid), .ready(tx_ready), .tx(tx));
endmodule

`default_nettype wire
