#include "generator/verilog/units/kept_matrix.hpp"

#include <fmt/format.h>

#include <bit>

#include "generator/ir/port_paths.hpp"
#include "generator/verilog/core.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"
#include "generator/verilog/units/pipelined.hpp"

namespace quatrot {
namespace {

constexpr const char* sequencer =
    R"(  // `start` sets every register that matters, so this module needs no reset. One bit of `step` is
  // high. Once the matrix is done, nothing moves until the next start.
  localparam integer STEPS = {0};
  reg [STEPS-1:0] step;
  reg [{1}:0] clocks_left;
  reg busy;
  wire ce = start || busy;
  assign done = !ce;
  always @(posedge clk) begin
    if (start) begin
      step <= 2;
      clocks_left <= {2};
      busy <= 1'b1;
    end else if (busy) begin
      step <= {{step[STEPS-2:0], step[STEPS-1]}};
      clocks_left <= clocks_left - 1'b1;
      busy <= clocks_left != 1;
    end
  end

)";

constexpr const char* intake =
    R"(  // q0 to q3 keep the q of the last sample. A sample with the same q goes straight into the core.
  // One with a new q starts the matrix again, and is held until that is done. So is one that meets
  // a stall, since s_axis_tready is a register and learns of it a clock late.
  localparam integer SIDE = USER_WIDTH + 1;
  localparam integer SAMPLE = SIDE + {v_width};
{offered}  reg [SAMPLE-1:0] held_q;
{q_registers}  reg has_q, start, held_valid_q, ready_q;
  wire done;
{zero}  wire ce = {moves};
  wire take = {takes};
  wire changed = !has_q || {{{q_in}}} != {{{q}}};
  wire in_valid = held_valid_q ? done : take && !changed;
  wire waits = (held_valid_q || take) && !(in_valid && ce);
  assign s_axis_tready = ready_q;

{control}  always @(posedge clk) begin
    if (take) {{held_q, {q}}} <= {{offered, {q_in}}};
  end

  // The first term of the select would do. But synthesis buffers a gate, and not a register.
  wire [SIDE-1:0] side;
{v_wires}  assign {{side, {v}}} = {holds} ? held_q : offered;

)";

std::string matrix_module(const Spec& spec, const Sharing& sharing, const ClockedNetlist& matrix,
                          NetlistWriter& writer) {
  const int counter_bits = std::bit_width(static_cast<unsigned>(matrix.latency - 1));
  return comment_lines("This module works out the matrix of a q that is held, and then keeps it.",
                       0) +
         unit_module_head(spec, spec.name + "_matrix", matrix_signature(spec),
                          kept_matrix_ports(spec)) +
         comment_lines(matrix.schedule) + "\n" +
         fmt::format(sequencer, sharing.interval, counter_bits - 1, matrix.latency - 1) +
         writer.statements(matrix.netlist) + "endmodule\n";
}

std::string kept_intake(const Spec& spec) {
  const Signature matrix = matrix_signature(spec);
  const Fields& q = matrix.inputs;
  const Fields vectors = vector_inputs(spec);
  const std::string control =
      reset_block(spec, "      {has_q, start, held_valid_q, ready_q} <= 4'b0000;\n",
                  "      has_q <= has_q || take;\n      start <= take && changed;\n"
                  "      held_valid_q <= waits;\n      ready_q <= !waits;\n");
  return fmt::format(
             intake, fmt::arg("q", packed_fields(q)), fmt::arg("q_in", packed_fields(q, "_in")),
             fmt::arg("q_registers", declare_fields("reg", q)),
             fmt::arg("v", packed_fields(vectors)), fmt::arg("offered", offered_sample(vectors)),
             fmt::arg("v_width", packed_width(vectors)),
             fmt::arg("v_wires", declare_fields("wire", vectors)), fmt::arg("control", control),
             fmt::arg("zero", zero_register(spec)),
             fmt::arg("moves", buffered(spec, "m_axis_tready || !m_axis_tvalid")),
             fmt::arg("takes", buffered(spec, "s_axis_tvalid && ready_q")),
             fmt::arg("holds", buffered(spec, "held_valid_q && has_q"))) +
         "  wire matrix_overflow;\n" +
         inner_instance(spec, "matrix", matrix, kept_matrix_ports(spec),
                        {{"overflow", "matrix_overflow"}});
}

std::string kept_rate_text(int stall) {
  return fmt::format(
      "clock while q stays the same. A sample with a new q, or the first after a reset, stalls the "
      "input for {} clocks and comes out that much later. So with a new q each time, there is one "
      "result every {} clocks.",
      stall, stall + 1);
}

}  // namespace

UnitText write_unit(const kind::KeptMatrix& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  const ClockedNetlist& matrix = unit.netlists.front();
  const Netlist& dots = unit.netlists.back().netlist;
  const Signature signature = dot_signature(spec);
  std::string inner = "\n" + matrix_module(spec, kind.sharing, matrix, writer);
  inner += "\n" + core_module(spec, spec.name + "_core", signature, kind.core.stages,
                              writer.statements(dots));
  return {
      .top_module = shell_module(spec, signature, kind.core.stages, kept_intake(spec), "in_valid"),
      .inner_modules = inner,
      .latency = latency_text(spec, kept_rate_text(matrix.latency + 1)),
      .input_path = InputPath::logic,
      .has_registered_results = outputs_meet_registers(dots)};
}

}  // namespace quatrot
