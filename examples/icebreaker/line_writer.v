// Spells a result as a line of WORDS hex words and one for overflow, or a bad one as "????". The
// unit holds its result until the last character has been taken, so there is no copy of it here.
`default_nettype none

module line_writer #(
    parameter integer WORDS = 9
) (
    input  wire                clk,
    input  wire                rst,
    input  wire [16*WORDS-1:0] r,
    input  wire                overflow,
    input  wire                r_bad,
    input  wire                r_valid,
    output wire                r_ready,
    output reg  [7:0]          tx_char,
    output wire                tx_valid,
    input  wire                tx_ready
);
  localparam [7:0] LF = 8'h0a, CR = 8'h0d;
  localparam [16*8-1:0] DIGITS = "fedcba9876543210";
  localparam integer COUNT = $clog2(WORDS + 1);

  reg [COUNT-1:0] word_q;
  reg [2:0] place_q;  // Four digits, then a space, or after the last word CR and LF.

  wire [16*WORDS+15:0] words = {15'd0, overflow, r};
  wire [3:0] digit = words[{word_q, ~place_q[1:0], 2'd0}+:4];
  wire last_word = r_bad || word_q == WORDS[COUNT-1:0];

  always @* begin
    case (place_q)
      3'd4:    tx_char = last_word ? CR : " ";
      3'd5:    tx_char = LF;
      default: tx_char = r_bad ? "?" : DIGITS[8*digit+:8];
    endcase
  end

  assign tx_valid = r_valid;
  assign r_ready  = tx_ready && place_q == 3'd5;

  always @(posedge clk) begin
    if (rst || r_ready) begin
      {word_q, place_q} <= 0;
    end else if (tx_valid && tx_ready) begin
      if (place_q == 3'd4 && !last_word) {word_q, place_q} <= {word_q + 1'b1, 3'd0};
      else place_q <= place_q + 3'd1;
    end
  end
endmodule

`default_nettype wire
