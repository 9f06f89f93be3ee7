#include "generator/verilog/units/loop.hpp"

#include <fmt/format.h>

#include "generator/verilog/interface.hpp"
#include "generator/verilog/units/loop/bias.hpp"
#include "generator/verilog/units/loop/division.hpp"
#include "generator/verilog/units/loop/multiplier.hpp"
#include "generator/verilog/units/loop/results.hpp"
#include "generator/verilog/units/loop/sequencer.hpp"
#include "generator/verilog/units/loop/sums.hpp"
#include "generator/verilog/units/loop/table.hpp"

namespace quatrot {

UnitText write_unit(const kind::Loop& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  loop_text::Parts parts(spec, kind);
  const bool is_top = parts.has_entries();
  const std::string name = spec.name + (is_top ? "" : "_dots");
  const std::string multiplier = name + "_multiply_add";
  const Signature signature = is_top ? signature_of(spec) : dot_stream_signature(spec);

  // The widths and the delayed flags are declared first, but are known only once they are used.
  const std::string control = loop_text::sequencer(parts);
  std::string datapath = bias_of_sums(parts);
  for (int lane = 0; lane < kind.lanes(); ++lane) datapath += lane_of_sums(parts, lane, multiplier);
  datapath += rounded_wires(parts) + writer.statements(unit.netlists.back().netlist) + "\n";
  datapath += results(parts, signature);
  const std::string head =
      unit_module_head(spec, name, signature, is_top ? ports_of(spec) : dot_stream_ports(spec)) +
      loop_text::intake(parts, signature.inputs);

  return {
      .top_module = head + (is_top ? program_table(parts) : "") + parts.expressions.declarations() +
                    "\n" + parts.delay_declarations() + control + parts.delay_block() + "\n" +
                    datapath + "endmodule\n",
      .inner_modules = "\n" + multiplier_module(parts, multiplier, unit.netlists.front(), writer) +
                       (parts.divides() ? "\n" + division_module(parts) : ""),
      .latency = fmt::format("{} clocks from the first in which a sample is offered. One result "
                             "every {} clocks.{}",
                             kind.rates.latency, kind.rates.clocks_per_result,
                             kind.has_input_register ? "" : held_source_text()),
      .input_path = kind.has_input_register ? InputPath::wiring : InputPath::logic,
      .has_registered_results = true,
      .has_stage_names = false};
}

std::string held_source_text() {
  return " The unit has no input register: the source must hold s_axis_tdata, tlast and tuser "
         "until s_axis_tready, as AXI-Stream requires.";
}

}  // namespace quatrot
