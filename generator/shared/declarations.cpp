#include "generator/shared/declarations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/blocks/fit.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/graph/linear.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::shared {
namespace {

std::string cut_text(const Spec& spec, const Graph& graph, const Plan& plan) {
  if (spec.round != Round::faithful) return "";
  if (spec.parameterised()) {
    return "\n" + truncation_parameters(Op::square, error_weight(graph, Op::square), "SQUARE");
  }
  return fmt::format("  localparam integer SQUARE_CUT = {};  // Columns that squares lack\n",
                     plan.squares.cut);
}

std::string constants_text(const Spec& spec, const std::string& range) {
  std::string text;
  if (spec.input == Input::unit) {
    text += fmt::format("  localparam {} ONE = 1 << ({});\n", range, less_cut(spec, "2 * FRAC"));
  }
  if (rounds_with_half(spec.round)) {
    text += "  // Half an output LSB, for the rounding.\n";
    text += fmt::format("  localparam {} HALF = DROP > 0 ? 1 << ({}) : 0;\n", range,
                        less_cut(spec, "DROP - 1"));
  }
  return text + "\n";
}

std::string components_text(const Spec& spec) {
  const bool is_unit = spec.input == Input::unit;
  const char* const extended =
      is_unit ? "{{(SUM-USED+1){$[USED-1]}}, $[USED-2:0]}" : "{$[WIDTH-1], $}";
  std::string text =
      "  // The components stay for a round, sign-extended to the width of their sums.\n"
      "  reg [SUM-1:0] q0_q, q1_q, q2_q, q3_q;\n"
      "  always @(posedge clk) begin\n    if (ce && load) begin\n";
  for (const char* const name : component_names) {
    text += fmt::format("      {}_q <= {};\n", name, replaced(extended, "$", name));
  }
  text += "    end\n  end\n";
  if (is_unit) text += "  wire unused_high_bits = &{1'b0, q0, q1, q2, q3};\n";
  return text + "\n";
}

std::string registers_text(const Design& design, const std::string& range) {
  std::vector<std::string> names(design.allocation.registers().size());
  int index = 0;
  for (std::string& name : names) name = design.name_of(Place{Kind::keep, index++});
  return statement_lines(fmt::format("reg {} {};", range, fmt::join(names, ", "))) +
         fmt::format("  reg [OUT_WIDTH-1:0] {};\n", fmt::join(entry_names, ", ")) +
         (design.spec.has_overflow() ? "  reg overflow_q;\n" : "");
}

}  // namespace

Format narrow_format(const Plan& plan) { return {plan.sum_width, "SUM", range_of("SUM")}; }

Format wide_format(const Spec& spec, const Plan& plan) {
  return {plan.full_width - plan.squares.cut, less_cut(spec, "FULL"),
          spec.round == Round::faithful ? "[FULL-1:SQUARE_CUT]" : range_of("FULL")};
}

std::string less_cut(const Spec& spec, const std::string& columns) {
  return spec.round == Round::faithful ? columns + " - SQUARE_CUT" : columns;
}

std::string declarations_text(const Design& design, const Graph& graph, const Plan& plan) {
  const Spec& spec = design.spec;
  const std::string range = wide_format(spec, plan).range;
  return width_parameters(spec, graph) + cut_text(spec, graph, plan) + constants_text(spec, range) +
         components_text(spec) + registers_text(design, range);
}

}  // namespace quatrot::shared
