// Turns a line of WORDS hex words into a request, which it holds until q_ready. Any other line,
// unless it is blank, comes out with q_bad. So a fault reaches no further than the next line end.
`default_nettype none

module line_reader #(
    parameter integer WORDS = 4
) (
    input  wire                clk,
    input  wire                rst,
    input  wire [7:0]          rx_char,
    input  wire                rx_broken,
    input  wire                rx_valid,
    output wire [16*WORDS-1:0] q,
    output reg                 q_bad,
    output reg                 q_valid,
    input  wire                q_ready
);
  localparam [7:0] LF = 8'h0a, CR = 8'h0d;
  localparam integer DIGITS = 4 * WORDS, COUNT = $clog2(DIGITS + 1);

  reg [16*WORDS-1:0] words_q;  // The words are in the order of the line, with q0 highest.
  reg [COUNT-1:0] digits_q;
  reg spoilt_q;
  reg ended_q;  // The line is over, and has yet to be offered.

  genvar i;
  generate
    for (i = 0; i < WORDS; i = i + 1) begin : lane
      assign q[16*i+:16] = words_q[16*(WORDS-1-i)+:16];
    end
  endgenerate

  wire [7:0] lower = rx_char | 8'h20;
  wire is_letter = lower >= "a" && lower <= "f";
  wire is_digit = !rx_broken && (is_letter || (rx_char >= "0" && rx_char <= "9"));
  wire is_gap = !rx_broken && rx_char == " " && digits_q[1:0] == 2'd0;
  wire is_end = !rx_broken && (rx_char == LF || rx_char == CR);
  wire [3:0] digit = rx_char[3:0] + (is_letter ? 4'd9 : 4'd0);
  wire is_full = digits_q == DIGITS[COUNT-1:0];

  always @(posedge clk) begin
    if (q_ready) q_valid <= 1'b0;

    if (rst) begin
      {q_valid, digits_q, spoilt_q, ended_q} <= 0;
    end else if (rx_valid && is_end) begin
      ended_q <= digits_q != 0 || spoilt_q;
    end else if (rx_valid && !is_gap) begin
      // While a request waits for the unit, there is no room for another. The lines that come
      // in that time run together into one spoilt line.
      if (is_digit && !is_full && !q_valid) begin
        words_q  <= {words_q[16*WORDS-5:0], digit};
        digits_q <= digits_q + 1'b1;
      end else begin
        spoilt_q <= 1'b1;
      end
      ended_q <= 1'b0;
    end else if (ended_q && !q_valid) begin
      q_valid <= 1'b1;
      q_bad <= !is_full || spoilt_q;
      {digits_q, spoilt_q, ended_q} <= 0;
    end
  end
endmodule

`default_nettype wire
