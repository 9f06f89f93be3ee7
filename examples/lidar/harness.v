// This stands in for your design when `deskew` is routed alone. It has few enough pins for any
// package, and it puts a register on every port, so that the clock covers the paths through them.
`default_nettype none

module harness (
    input  wire clk,
    input  wire serial_in,
    output wire serial_out
);
  reg [244:0] inputs;
  wire [76:0] outputs;
  reg [76:0] signature;
  always @(posedge clk) begin
    inputs <= {inputs[243:0], serial_in};
    signature <= (signature << 1) ^ outputs;
  end
  assign serial_out = signature[76];

  deskew deskew (
      .clk(clk),
      .s_pose_tdata(inputs[167:0]),
      .s_point_tdata(inputs[239:168]),
      .s_pose_tvalid(inputs[240]),
      .s_point_tvalid(inputs[241]),
      .s_point_tlast(inputs[242]),
      .m_point_tready(inputs[243]),
      .rst(inputs[244]),
      .m_point_tdata(outputs[71:0]),
      .m_point_tvalid(outputs[72]),
      .m_point_tlast(outputs[73]),
      .m_point_overflow(outputs[74]),
      .s_pose_tready(outputs[75]),
      .s_point_tready(outputs[76])
  );
endmodule

`default_nettype wire
