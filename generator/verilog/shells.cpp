#include "generator/verilog/shells.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "generator/spec/latency.hpp"
#include "generator/spec/ports.hpp"
#include "generator/technology/technology.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

std::string valid_chain(const Spec& spec) {
  const std::string shifted = spec.stages == 1 ? "in_valid" : "{valid_q[STAGES-1:1], in_valid}";
  std::string update = reset_block(spec, "      valid_q <= 0;\n",
                                   fmt::format("      valid_q <= {};\n", shifted), "ce");
  if (spec.frequency > 0 && spec.stages >= 16 && technology_for(spec).has_global_enables) {
    update =
        "  // ce is logic here: as an enable beside the reset, it would take a slow global net.\n" +
        reset_block(
            spec, "      valid_q <= 0;\n",
            fmt::format("      valid_q <= {{STAGES{{ce}}}} & {} | {{STAGES{{!ce}}}} & valid_q;\n",
                        shifted));
  }
  return fmt::format(
      "  // Only the valid bits are reset. Bit N says that stage N holds a sample.\n"
      "  localparam integer STAGES = {};\n  reg [STAGES:1] valid_q;\n{}"
      "  assign out_valid = valid_q[STAGES];\n\n",
      spec.stages, update);
}

std::string skid_buffer(const Spec& spec) {
  std::string text =
      R"(  // The core moves unless a result is waiting. s_axis_tready is a register, so it learns of a
  // stall a clock late, and the sample that it lets in meanwhile is held.
  localparam integer SIDE = USER_WIDTH + 1;
  localparam integer SAMPLE = SIDE + 4 * WIDTH;
  wire [SAMPLE-1:0] offered = {s_axis_tuser, s_axis_tlast, q3_in, q2_in, q1_in, q0_in};
  reg held_valid_q, ready_q;

  wire ce = m_axis_tready || !m_axis_tvalid;
  wire take = s_axis_tvalid && ready_q;
  wire in_valid = held_valid_q || take;
  // The first term would do. But synthesis buffers a gate for its load, and not a register.
  wire holds = held_valid_q && m_axis_tvalid;
  assign s_axis_tready = ready_q;
)" +
      reset_block(spec, "      held_valid_q <= 1'b0;\n      ready_q <= 1'b0;\n",
                  "      held_valid_q <= in_valid && !ce;\n      ready_q <= !in_valid || ce;\n") +
      R"(
  wire [SIDE-1:0] side;
  wire [WIDTH-1:0] q0, q1, q2, q3;
)";
  if (!shell_has_first_stage(spec)) {
    return text + R"(  reg [SAMPLE-1:0] held_q;
  always @(posedge clk) begin
    if (take) held_q <= offered;
  end
  assign {side, q3, q2, q1, q0} = holds ? held_q : offered;

)";
  }
  return text +
         R"(  // The first stage lies here, ahead of the select. While the newest sample is held, the core's
  // next is the one before it.
  reg [SAMPLE-1:0] newest_q, before_q;
  reg next_valid_q;
  always @(posedge clk) begin
    if (take) {before_q, newest_q} <= {newest_q, offered};
  end
)" + reset_block(spec, "      next_valid_q <= 1'b0;\n", "      next_valid_q <= in_valid;\n", "ce") +
         "  assign {side, q3, q2, q1, q0} = holds ? before_q : newest_q;\n\n";
}

std::string side_band(const Spec& spec) {
  return fmt::format(R"(  // tuser and tlast keep step with the core.
  localparam integer STAGES = {};
  reg [STAGES*SIDE-1:0] side_q;
  always @(posedge clk) begin
    if (ce) side_q <= {};
  end
  assign {{m_axis_tuser, m_axis_tlast}} = side_q[STAGES*SIDE-1-:SIDE];

)",
                     spec.stages,
                     spec.stages == 1 ? "side" : "{side_q[(STAGES-1)*SIDE-1:0], side}");
}

std::string core_instance(const Spec& spec) {
  std::map<std::string, std::string> wires = {{"out_valid", "m_axis_tvalid"}};
  if (shell_has_first_stage(spec)) wires["in_valid"] = "next_valid_q";
  std::vector<std::string> ports;
  for (const Port& port : ports_of(core_spec(spec))) {
    ports.push_back(fmt::format(".{}({})", port.name,
                                wires.contains(port.name) ? wires[port.name] : port.name));
  }
  const char* const parameters =
      "#(.WIDTH(WIDTH), .FRAC(FRAC), .OUT_WIDTH(OUT_WIDTH), .OUT_FRAC(OUT_FRAC)) ";
  return fmt::format("  wire [OUT_WIDTH-1:0] {};\n", fmt::join(entry_names, ", ")) +
         statement_lines(fmt::format("{}_core {}core ({});", spec.name,
                                     spec.parameterised() ? parameters : "",
                                     fmt::join(ports, ", "))) +
         "\n";
}

}  // namespace

std::string input_lanes(const Spec& spec, const std::string& suffix) {
  std::string text =
      "  // Each input has a lane of whole bytes, whose spare bits are ignored.\n"
      "  localparam integer LANE = (WIDTH + 7) / 8 * 8;\n";
  for (std::size_t i = 0; i < component_names.size(); ++i) {
    text += fmt::format("  wire [WIDTH-1:0] {}{} = s_axis_tdata[{}*LANE+:WIDTH];\n",
                        component_names[i], suffix, spec.order == Order::wxyz ? i : (i + 3) % 4);
  }
  return text + "  wire unused_spare_bits = &{1'b0, s_axis_tdata};\n\n";
}

std::string output_lanes() {
  return R"(  // Each output is sign-extended to a lane of whole bytes.
  localparam integer OUT_LANE = (OUT_WIDTH + 7) / 8 * 8;
  function [OUT_LANE-1:0] lane(input [OUT_WIDTH-1:0] entry);
    lane = {{(OUT_LANE-OUT_WIDTH+1){entry[OUT_WIDTH-1]}}, entry[OUT_WIDTH-2:0]};
  endfunction
  assign m_axis_tdata = {lane(r22), lane(r21), lane(r20), lane(r12), lane(r11), lane(r10),
                         lane(r02), lane(r01), lane(r00)};
)";
}

std::string valid_module(const Spec& spec, const std::string& name, const std::string& datapath) {
  const Spec core = core_spec(spec);
  return top_module_head(core, name) + (spec.clocked() ? valid_chain(core) : "") + datapath +
         "endmodule\n";
}

std::string stream_module(const Spec& spec) {
  return top_module_head(spec, spec.name) + input_lanes(spec, "_in") + skid_buffer(spec) +
         core_instance(spec) + side_band(core_spec(spec)) + output_lanes() + "endmodule\n";
}

}  // namespace quatrot
