// This prints y for each line of codes, q and then v, on standard input.
module driver;
  localparam STDIN = 32'h8000_0000;
  reg signed [15:0] q0, q1, q2, q3, v0, v1, v2;
  wire signed [15:0] y0, y1, y2;
  textbook unit (q0, q1, q2, q3, v0, v1, v2, y0, y1, y2, );

  initial begin
    while ($fscanf(STDIN, "%d %d %d %d %d %d %d", q0, q1, q2, q3, v0, v1, v2) == 7)
      #1 $display("%0d %0d %0d", y0, y1, y2);
  end
endmodule
