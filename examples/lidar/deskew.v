// De-skews a LiDAR's sweep: each point is moved by the pose that the sensor had when it saw it.
// A pose serves all the points up to the next s_point_tlast, which ends a column of the sweep.
// Every number has a lane of 24 bits, the first one lowest, and is in two's complement.
`default_nettype none

module deskew (
    input  wire         clk,
    input  wire         rst,
    // A pose is w, x, y and z in Q2.16, and then the translation in 21 bits of millimetres.
    input  wire [167:0] s_pose_tdata,
    input  wire         s_pose_tvalid,
    output wire         s_pose_tready,
    // A point is x, y and z in millimetres. It comes in with 20 bits, and goes out with 21.
    input  wire [71:0]  s_point_tdata,
    input  wire         s_point_tvalid,
    output wire         s_point_tready,
    input  wire         s_point_tlast,
    output wire [71:0]  m_point_tdata,
    output wire         m_point_tvalid,
    input  wire         m_point_tready,
    output wire         m_point_tlast,
    output wire         m_point_overflow
);
  // Both sources hold their data until it is taken, so joining them needs no register.
  wire has_both = s_pose_tvalid && s_point_tvalid;
  wire ready, unused_user;
  assign s_point_tready = has_both && ready;
  assign s_pose_tready = s_point_tready && s_point_tlast;

  quatrot unit (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata({s_pose_tdata[167:96], s_point_tdata, s_pose_tdata[95:0]}),
      .s_axis_tvalid(has_both),
      .s_axis_tready(ready),
      .s_axis_tlast(s_point_tlast),
      .s_axis_tuser(1'b0),
      .m_axis_tdata(m_point_tdata),
      .m_axis_tvalid(m_point_tvalid),
      .m_axis_tready(m_point_tready),
      .m_axis_tlast(m_point_tlast),
      .m_axis_tuser(unused_user),
      .overflow(m_point_overflow)
  );
endmodule

`default_nettype wire
