// This is the textbook rotation by a unit quaternion (w, u), written with `*`:
//   t = 2 (u x v),  y = v + w t + u x t
// q is Q2.14, and |q|^2 is at most 1.25. t and y are each rounded once, to nearest, and y saturates.
module textbook #(
    // One LSB of t is 2^COARSE LSB of v. A coarser t makes the second nine multipliers smaller.
    parameter COARSE = 1
) (
    input  wire signed [15:0] q0, q1, q2, q3, v0, v1, v2,
    output wire signed [15:0] y0, y1, y2,
    output wire               overflow
);
  // A component of t is below 2 sqrt(1.25) sqrt(2) 2^15 LSB of v, and one of y is below 2^17.
  localparam T_WIDTH = 18 - COARSE;
  localparam T_DROPPED = 13 + COARSE;
  localparam Y_DROPPED = 14 - COARSE;

  function signed [T_WIDTH-1:0] twice_cross(input signed [15:0] a, b, c, d);
    reg signed [T_WIDTH+T_DROPPED-1:0] sum;
    begin
      sum = a * b - c * d + (1 <<< (T_DROPPED - 1));
      twice_cross = sum[T_DROPPED+:T_WIDTH];
    end
  endfunction

  // Returns the overflow flag above the component. v and the rounding bias share one addend.
  function [16:0] component(input signed [15:0] v, w, a, b, input signed [T_WIDTH-1:0] t, ta, tb);
    reg signed [Y_DROPPED+17:0] sum;
    reg [2:0] top;
    begin
      sum = $signed({v, 1'b1, {(Y_DROPPED - 1) {1'b0}}}) + w * t + a * ta - b * tb;
      top = sum[Y_DROPPED+15+:3];
      component = &top || ~|top ? {1'b0, sum[Y_DROPPED+:16]} : {1'b1, top[2], {15{~top[2]}}};
    end
  endfunction

  wire signed [T_WIDTH-1:0] t0 = twice_cross(q2, v2, q3, v1);
  wire signed [T_WIDTH-1:0] t1 = twice_cross(q3, v0, q1, v2);
  wire signed [T_WIDTH-1:0] t2 = twice_cross(q1, v1, q2, v0);

  wire [2:0] outside;
  assign {outside[0], y0} = component(v0, q0, q2, q3, t0, t2, t1);
  assign {outside[1], y1} = component(v1, q0, q3, q1, t1, t0, t2);
  assign {outside[2], y2} = component(v2, q0, q1, q2, t2, t1, t0);
  assign overflow = |outside;
endmodule
