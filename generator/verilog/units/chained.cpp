#include "generator/verilog/units/chained.hpp"

#include <fmt/format.h>

#include <map>

#include "generator/technology/technology.hpp"
#include "generator/units/loop/multiplier.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"
#include "generator/verilog/units/folded.hpp"
#include "generator/verilog/units/kept_matrix.hpp"
#include "generator/verilog/units/loop.hpp"
#include "generator/verilog/units/pipelined.hpp"

namespace quatrot {
namespace {

using Wires = std::map<std::string, std::string>;

constexpr const char* lanes =
    R"(  // The lanes of q go to the matrix unit, and those of {} to the dot products.
  localparam integer Q_LANES = 4 * ((WIDTH + 7) / 8 * 8);
  localparam integer MATRIX_LANES = 9 * ((OUT_WIDTH + 7) / 8 * 8);
  localparam integer V_LANES = 3 * ((VECTOR_WIDTH + 7) / 8 * 8){};
  wire [Q_LANES-1:0] q_lanes = s_axis_tdata[0+:Q_LANES];
  wire [V_LANES-1:0] v_lanes = s_axis_tdata[Q_LANES+:V_LANES];
  wire [MATRIX_LANES-1:0] matrix_lanes;
)";

constexpr const char* passing_link =
    R"(
  // Those lanes travel through the matrix unit as a part of its tuser.
  wire [V_LANES-1:0] v_later;
  wire [USER_WIDTH-1:0] user_later;
  wire last_later;

)";

constexpr const char* keeping_link =
    R"(
  // The matrix unit's last result stays on its outputs, and was made from `kept_q`. A sample with
  // that q goes to the dot products. Any other waits, and `asks` for a new matrix.
{q}  reg [4*WIDTH-1:0] kept_q;
  reg has_q, asks;
  wire q_ready, dots_ready;
  wire [1:0] unused_side;
{comparison}  wire has_matrix = is_kept && matrix_valid;
  assign s_axis_tready = {ready};
{control}  always @(posedge clk) begin
    if (asks) kept_q <= {{{packed}}};
  end

)";

constexpr const char* grouped_comparison =
    R"(  // One LUT compares each group of bits. Without `keep`, Yosys takes twice as many.
  localparam integer GROUP = {group}, GROUPS = (4 * WIDTH + GROUP - 1) / GROUP;
  wire [4*WIDTH-1:0] changes = {{{packed}}} ^ kept_q;
  (* keep *) wire [GROUPS-1:0] agrees;
  genvar group;
  generate
    for (group = 0; group < GROUPS; group = group + 1) begin : compare
      localparam integer TOP = group + 1 < GROUPS ? (group + 1) * GROUP : 4 * WIDTH;
      assign agrees[group] = changes[TOP-1:group*GROUP] == 0;
    end
  endgenerate
  wire is_kept = has_q && &agrees;
)";

// Beside DSP blocks, the comparison is a large part of the logic.
std::string comparison_text(const Spec& spec, const std::string& packed) {
  if (!spec.dsp || spec.parameterised())
    return fmt::format("  wire is_kept = has_q && {{{}}} == kept_q;\n", packed);
  return fmt::format(grouped_comparison, fmt::arg("packed", packed),
                     fmt::arg("group", technology_for(spec).lut_inputs / 2));
}

std::string instance_of(const Spec& spec, const std::string& role, const Signature& signature,
                        const std::vector<Port>& ports, const std::string& user_width,
                        Wires wires) {
  Connections parameters;
  for (const auto& [name, value] : signature.parameters) {
    if (spec.parameterised()) parameters.emplace_back(name, name);
  }
  parameters.emplace_back("USER_WIDTH", user_width);
  Connections connections;
  for (const Port& port : ports)
    connections.emplace_back(port.name, wires.try_emplace(port.name, port.name).first->second);
  return instance_lines(spec.name + "_" + role, parameters, role, connections) + "\n";
}

std::string keeping_text(const kind::Chained& kind, const Spec& spec) {
  const Fields q = matrix_signature(spec).inputs;
  return fmt::format(
      keeping_link, fmt::arg("q", input_wires(q, "")), fmt::arg("packed", packed_fields(q)),
      fmt::arg("comparison", comparison_text(spec, packed_fields(q))),
      // A loop that takes several clocks is ready only for a sample that it has worked on.
      fmt::arg("ready",
               kind.dots.clocks == 1 ? "dots_ready && s_axis_tvalid && has_matrix" : "dots_ready"),
      fmt::arg("control",
               reset_block(spec, "      {has_q, asks} <= 2'b00;\n",
                           "      has_q <= has_q || asks;\n"
                           "      asks <= asks ? !q_ready : s_axis_tvalid && !is_kept;\n")));
}

std::string top_module(const kind::Chained& kind, const Spec& spec) {
  Wires matrix = {{"s_axis_tdata", "q_lanes"},
                  {"m_axis_tdata", "matrix_lanes"},
                  {"m_axis_tvalid", "matrix_valid"},
                  {"overflow", "matrix_overflow"},
                  {"invalid", "matrix_invalid"}};
  Wires dots;
  std::string text =
      top_module_head(spec) +
      fmt::format(lanes, spec.translate ? "v and t" : "v",
                  spec.translate ? "\n      + 3 * ((VECTOR_OUT_WIDTH + 7) / 8 * 8)" : "") +
      fmt::format("  wire matrix_valid, {}matrix_overflow{};\n",
                  kind.keeps_matrix ? "" : "matrix_ready, ",
                  spec.has_invalid() ? ", matrix_invalid" : "");
  std::string user = "s_axis_tuser";
  if (kind.keeps_matrix) {
    text += keeping_text(kind, spec);
    matrix.insert({{"s_axis_tvalid", "asks"},
                   {"s_axis_tready", "q_ready"},
                   {"s_axis_tlast", "1'b0"},
                   {"s_axis_tuser", "1'b0"},
                   {"m_axis_tready", "asks"},
                   {"m_axis_tlast", "unused_side[0]"},
                   {"m_axis_tuser", "unused_side[1]"}});
    dots = {{"s_axis_tdata", "{v_lanes, matrix_lanes}"},
            {"s_axis_tvalid", "s_axis_tvalid && has_matrix"},
            {"s_axis_tready", "dots_ready"}};
  } else {
    text += passing_link;
    user = "user_later";
    matrix.insert({{"s_axis_tuser", "{v_lanes, s_axis_tuser}"},
                   {"m_axis_tready", "matrix_ready"},
                   {"m_axis_tlast", "last_later"},
                   {"m_axis_tuser", "{v_later, user_later}"}});
    dots = {{"s_axis_tdata", "{v_later, matrix_lanes}"},
            {"s_axis_tvalid", "matrix_valid"},
            {"s_axis_tready", "matrix_ready"},
            {"s_axis_tlast", "last_later"}};
  }
  dots["s_axis_tuser"] = spec.has_invalid() ? "{matrix_invalid, " + user + "}" : user;
  if (spec.has_invalid()) dots["m_axis_tuser"] = "{invalid, m_axis_tuser}";
  return text +
         instance_of(spec, "matrix", matrix_signature(spec), ports_of(kind.matrix),
                     kind.keeps_matrix ? "1" : "V_LANES + USER_WIDTH", matrix) +
         instance_of(spec, "dots", signature_of(spec), dot_stream_ports(spec),
                     spec.has_invalid() ? "USER_WIDTH + 1" : "USER_WIDTH", dots) +
         "endmodule\n";
}

std::string clocks_text(int clocks) {
  return clocks == 1 ? "clock" : fmt::format("{} clocks", clocks);
}

std::string chained_latency_text(const kind::Chained& kind) {
  const Rates& rates = kind.rates;
  if (kind.keeps_matrix) {
    return fmt::format(
        "{} clocks from the first in which a sample is offered. One result every {} while q stays "
        "the same. A sample with a new q, or the first after a reset, waits for its matrix. So "
        "with a new q each time, there is one result every {}.{}",
        rates.latency, clocks_text(rates.clocks_per_result), clocks_text(rates.clocks_per_q()),
        held_source_text());
  }
  const bool is_held = structure_of(kind.matrix).matrix_loop && !kind.matrix.registers_inputs();
  return fmt::format("{} clocks{}, if no other sample is in its way. One result every {}.{}",
                     rates.latency, is_held ? " from the first in which a sample is offered" : "",
                     clocks_text(rates.clocks_per_result), is_held ? held_source_text() : "");
}

}  // namespace

UnitText write_unit(const kind::Chained& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  const bool has_cells = multiplier_style(spec, kind.dots) == MultiplierStyle::cells;
  const auto border = unit.netlists.end() - (has_cells ? 2 : 1);
  const UnitText matrix = std::visit(
      [&](const auto& part) {
        return write_unit(part, kind.matrix, {{unit.netlists.begin(), border}, {}}, writer);
      },
      kind_of(kind.matrix));
  const UnitText dots = write_unit(kind.dots, spec, {{border, unit.netlists.end()}, {}}, writer);
  return {.top_module = top_module(kind, spec),
          .inner_modules = "\n// This unit makes the matrix.\n" + matrix.top_module +
                           matrix.inner_modules +
                           "\n// This unit multiplies each matrix by its v.\n" + dots.top_module +
                           dots.inner_modules,
          .latency = chained_latency_text(kind),
          .input_path = kind.keeps_matrix ? InputPath::logic : matrix.input_path,
          .has_registered_results = true,
          .has_stage_names = matrix.has_stage_names};
}

}  // namespace quatrot
