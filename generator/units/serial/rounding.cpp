#include "generator/units/serial/rounding.hpp"

#include "generator/blocks/logic.hpp"
#include "generator/passes/plan.hpp"

namespace quatrot {

namespace {

// The sum holds its rounding bias already.
void round_sum(BuildContext& context, const char* sum, const std::string& result, const Fit& fit) {
  Netlist& netlist = context.netlist;
  const Word exact{input(netlist, {sum, fit.columns, true}), 0, true};
  const Fitted fitted = fit_entries(context, fit, {exact}, {result})[0];
  output(netlist, result, fitted.value);
  if (fit.round != Round::exact) output(netlist, result + "_overflow", {fitted.overflow});
}

}  // namespace

void lower_serial_rounding(BuildContext& context, const Spec& spec) {
  const auto format = [&](const char* name) { return format_parameter(spec, name); };
  const Expression out_frac = format("OUT_FRAC");
  Fit fit{spec.round,
          spec.overflow,
          {0, 2 * format("WIDTH") + 2},
          2 * format("FRAC") - out_frac,
          0,
          format("OUT_WIDTH"),
          out_frac};
  if (spec.input == Input::normalize) {
    // The quotient has a sign, a whole bit and one fraction bit more than an entry.
    fit.columns.top = out_frac + 3;
    fit.drop = 1;
  }
  round_sum(context, spec.input == Input::normalize ? "ratio" : "total", "r", fit);
  if (!spec.rotates()) return;
  round_sum(context, "dot", "y",
            {spec.round,
             vector_overflow(spec),
             {0, format("VECTOR_WIDTH") + format("OUT_WIDTH") + 2},
             out_frac,
             0,
             format("VECTOR_OUT_WIDTH"),
             0});
}

}  // namespace quatrot
