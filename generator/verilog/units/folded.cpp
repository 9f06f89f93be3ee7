
#include "generator/verilog/units/folded.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/ir/port_paths.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

constexpr const char* direct_intake =
    R"(  // No result comes out in step 0, so nothing can stall a sample that is taken then.
  assign s_axis_tready = step[0];
  wire load = s_axis_tvalid && s_axis_tready;
  wire [SIDE-1:0] side = {s_axis_tuser, s_axis_tlast};
)";

constexpr const char* held_intake =
    R"(  // A result may stall the unit in step 0, so a sample that is taken then is held for step 1.
  reg held_q;
  reg [SIDE-1:0] side;
{}  assign s_axis_tready = step[0] && !held_q;
  wire take = s_axis_tvalid && s_axis_tready;
  wire load = step[1] && held_q;
  always @(posedge clk) begin
    if (take) {{side, {}}} <= {{s_axis_tuser, s_axis_tlast, {}}};
  end
)";

// The control declares `step`, `ce`, and q0 to q3, which hold a new sample when `load` is high.
std::string control_text(const Spec& spec, const Fields& inputs, const Sharing& sharing) {
  const int interval = sharing.interval;
  const int load_clock = sharing.load_clock(spec.stages);
  const bool holds = load_clock > 0;
  const auto round_of = [&](int clock) { return (clock - load_clock - 1) / interval; };
  const int rounds = round_of(spec.stages) + 1;

  const std::string intake = holds
                                 ? fmt::format(held_intake, declare_fields("reg", inputs),
                                               packed_fields(inputs), packed_fields(inputs, "_in"))
                                 : direct_intake;
  std::string text = input_lanes(inputs, holds ? "_in" : "");
  text += fmt::format(
      R"(  // One bit of `step` is high. A sample stays for at most ROUNDS rounds of STEPS steps.
  localparam integer STEPS = {}, ROUNDS = {};
  localparam integer SIDE = USER_WIDTH + 1;
  reg [STEPS-1:0] step;
  reg [ROUNDS-1:0] valid_q;  // Bit N says that a sample is in round N.
  reg [ROUNDS*SIDE-1:0] side_q;  // This holds each round's tuser and tlast.
  reg out_valid_q;

{}
  // Everything moves together, unless a result is waiting. An empty unit rests in step 0.
  wire rests = step[0] && valid_q == 0 && !s_axis_tvalid{};
  wire ce = (m_axis_tready || !m_axis_tvalid) && !rests;
)",
      interval, rounds, intake, holds ? " && !held_q" : "");
  text += reset_block(
      spec,
      "      step <= 2;  // In step 1, s_axis_tready is low.\n      valid_q <= 0;\n      "
      "out_valid_q <= 1'b0;\n",
      fmt::format("      step <= {{step[STEPS-2:0], step[STEPS-1]}};\n"
                  "      if (step[{}]) valid_q <= {{valid_q[ROUNDS-2:0], load}};\n"
                  "      out_valid_q <= step[{}] && valid_q[{}];\n",
                  load_clock, (spec.stages - 1) % interval, round_of(spec.stages - 1)),
      "ce");
  if (holds) {
    text += reset_block(spec, "      held_q <= 1'b0;\n",
                        "      held_q <= take || (held_q && !(ce && load));\n");
  }
  return text + delay_line_head(spec, rounds) +
         fmt::format(R"(    if (ce && step[{}]) side_q <= {{side_q[(ROUNDS-1)*SIDE-1:0], side}};
  end
  assign m_axis_tvalid = out_valid_q;
  assign {{m_axis_tuser, m_axis_tlast}} = side_q[ROUNDS*SIDE-1-:SIDE];

)",
                     load_clock);
}

}  // namespace

UnitText write_unit(const kind::Folded& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  const Signature signature = signature_of(spec);
  const ClockedNetlist& datapath = unit.netlists.front();
  return {.top_module = top_module_head(spec) + comment_lines(datapath.schedule) + "\n" +
                        control_text(spec, signature.inputs, kind.sharing) +
                        declare_fields("wire", signature.outputs) + "\n" +
                        writer.statements(datapath.netlist) + "\n" + output_lanes(signature) +
                        "endmodule\n",
          .latency = latency_text(spec, fmt::format("{} clocks.", kind.rates.clocks_per_result)),
          .input_path = InputPath::wiring,
          .has_registered_results = outputs_meet_registers(datapath.netlist)};
}

}  // namespace quatrot
