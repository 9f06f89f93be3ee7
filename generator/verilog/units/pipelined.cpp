#include "generator/verilog/units/pipelined.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "generator/ir/port_paths.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/core.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"
#include "generator/verilog/units/kept_matrix.hpp"

namespace quatrot {
namespace {

constexpr const char* skid_control =
    R"(  // The core moves unless a result is waiting. s_axis_tready is a register, so it learns of a
  // stall a clock late, and the sample that it lets in meanwhile is held.
  localparam integer SIDE = USER_WIDTH + 1;
  localparam integer SAMPLE = SIDE + {};
{}  reg held_valid_q, ready_q;
{}  wire ce = {};
  wire take = {};
  wire in_valid = held_valid_q || take;
  // The first term would do. But synthesis buffers a gate for its load, and not a register.
  wire holds = {};
  assign s_axis_tready = ready_q;

)";

constexpr const char* held_sample = R"(  reg [SAMPLE-1:0] held_q;
  always @(posedge clk) begin
    if (take) held_q <= offered;
  end
)";

constexpr const char* first_stage =
    R"(  // The first stage lies here, ahead of the select. While the newest sample is held, the core's
  // next is the one before it.
  reg [SAMPLE-1:0] newest_q, before_q;
  reg next_valid_q;
  always @(posedge clk) begin
    if (take) {before_q, newest_q} <= {newest_q, offered};
  end
)";

std::string skid_buffer(const Spec& spec, const Fields& inputs, bool has_stage) {
  return fmt::format(skid_control, packed_width(inputs), offered_sample(inputs),
                     zero_register(spec), buffered(spec, "m_axis_tready || !m_axis_tvalid"),
                     buffered(spec, "s_axis_tvalid && ready_q"),
                     buffered(spec, "held_valid_q && m_axis_tvalid")) +
         reset_block(
             spec, "      held_valid_q <= 1'b0;\n      ready_q <= 1'b0;\n",
             "      held_valid_q <= in_valid && !ce;\n      ready_q <= !in_valid || ce;\n") +
         "\n  wire [SIDE-1:0] side;\n" + declare_fields("wire", inputs) +
         (has_stage ? first_stage + reset_block(spec, "      next_valid_q <= 1'b0;\n",
                                                "      next_valid_q <= in_valid;\n", "ce")
                    : held_sample) +
         fmt::format("  assign {{side, {}}} = holds ? {};\n\n", packed_fields(inputs),
                     has_stage ? "before_q : newest_q" : "held_q : offered");
}

std::string bare_intake(const Spec& spec, const Fields& inputs) {
  return "  // The core moves, and takes a sample, unless a result is waiting.\n"
         "  localparam integer SIDE = USER_WIDTH + 1;\n" +
         enable_wire(spec, "m_axis_tready || !m_axis_tvalid", "m_axis_tvalid") +
         "  assign s_axis_tready = ce;\n  wire in_valid = s_axis_tvalid;\n"
         "  wire [SIDE-1:0] side = {s_axis_tuser, s_axis_tlast};\n" +
         declare_fields("wire", inputs) +
         statement_lines(fmt::format("assign {{{}}} = {{{}}};", packed_fields(inputs),
                                     packed_fields(inputs, "_in"))) +
         "\n";
}

InputPath input_path_of(const kind::Pipelined& kind, const Spec& spec, const Netlist& core) {
  if (spec.registers_inputs()) return InputPath::wiring;
  if (!inputs_meet_registers(core)) return InputPath::logic;
  return kind.has_skid_buffer ? InputPath::one_select : InputPath::wiring;
}

}  // namespace

UnitText write_unit(const kind::Pipelined& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  const Signature signature = signature_of(spec);
  const Netlist& netlist = unit.netlists.front().netlist;
  const bool has_shell = protocol_of(spec).has_ready;
  const std::string core = core_module(spec, has_shell ? spec.name + "_core" : spec.name, signature,
                                       kind.core.stages, writer.statements(netlist));
  UnitText text{
      .top_module = core,
      .latency = spec.clocked() ? latency_text(spec, "clock.") : "None: the unit is combinational.",
      .input_path = input_path_of(kind, spec, netlist),
      .has_registered_results = outputs_meet_registers(netlist)};
  if (has_shell) {
    text.top_module = shell_module(
        spec, signature, kind.core.stages,
        kind.has_skid_buffer ? skid_buffer(spec, signature.inputs, kind.shell_has_first_stage)
                             : bare_intake(spec, signature.inputs),
        kind.shell_has_first_stage ? "next_valid_q" : "in_valid");
    text.inner_modules = "\n" + core;
    if (!kind.has_skid_buffer)
      text.latency += " s_axis_tready follows m_axis_tready within a clock.";
  }
  return text;
}

}  // namespace quatrot
