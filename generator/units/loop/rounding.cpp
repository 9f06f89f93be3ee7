#include "generator/units/loop/rounding.hpp"

#include "generator/blocks/logic.hpp"
#include "generator/passes/lower.hpp"
#include "generator/passes/plan.hpp"
#include "generator/passes/stages.hpp"
#include "generator/units/loop/widths.hpp"

namespace quatrot {

namespace {

// The sums hold their rounding bias already.
void round_sums(BuildContext& context, const kind::Loop& loop, const std::string& sum,
                const std::string& result, Fit fit, NamedWords& results) {
  Netlist& netlist = context.netlist;
  std::vector<Word> sums;
  std::vector<std::string> names;
  for (int lane = 0; lane < loop.lanes(); ++lane) {
    sums.push_back({input(netlist, {sum + lane_suffix(loop, lane), fit.columns, true}), 0, true});
    names.push_back(result + lane_suffix(loop, lane));
  }
  fit.by_pins = fit.is_stored_outside = loop.shape.limits_by_pins;
  const std::vector<Fitted> fitted = fit_entries(context, fit, sums, names);
  for (std::size_t i = 0; i < names.size(); ++i) {
    results.push_back({names[i], fitted[i].value});
    if (fit.round != Round::exact)
      results.push_back({names[i] + "_overflow", {fitted[i].overflow}});
  }
}

}  // namespace

std::string lane_suffix(const kind::Loop& loop, int lane) {
  return loop.lanes() == 1 ? "" : "_" + std::to_string(lane);
}

bool shares_rounding(const Spec& spec, const kind::Loop& loop) {
  const Program program = program_of(spec, loop.job, loop.shape);
  return loop.job == LoopJob::rotation && !spec.parameterised() && !spec.has_invalid() &&
         spec.overflow == vector_overflow(spec) && spec.dropped_bits() == spec.out_frac &&
         spec.out_width == spec.vector_out_width &&
         LoopWidths(spec, loop).dot.count() <= 2 * spec.width + 2 &&
         digits_of(spec, loop.shape, program.front()) ==
             digits_of(spec, loop.shape, program.back());
}

void lower_loop_rounding(BuildContext& context, const Spec& spec, const kind::Loop& loop) {
  const auto format = [&](const char* name) { return format_parameter(spec, name); };
  const Expression out_frac = format("OUT_FRAC");
  NamedWords results;
  if (loop.job != LoopJob::dots) {
    Fit fit{spec.round,
            spec.overflow,
            {0, 2 * format("WIDTH") + 2},
            2 * format("FRAC") - out_frac,
            0,
            format("OUT_WIDTH"),
            out_frac};
    if (spec.has_invalid()) {
      // The quotient has a sign, a whole bit and one fraction bit more than an entry.
      fit.columns.top = out_frac + 3;
      fit.drop = 1;
    }
    round_sums(context, loop, spec.has_invalid() ? "ratio" : "total", "r", fit, results);
  }
  if (loop.job != LoopJob::matrix && !shares_rounding(spec, loop)) {
    const Expression dot = LoopWidths(spec, loop).dot;
    round_sums(context, loop, "dot", "y",
               {spec.round,
                vector_overflow(spec),
                {0, spec.parameterised() ? dot : dot.count()},
                out_frac,
                0,
                format("VECTOR_OUT_WIDTH"),
                0},
               results);
  }
  std::vector<Bits> words;
  for (const NamedWord& result : results) words.push_back(result.bits);
  const int registers = int{loop.shape.limits_by_pins};
  if (registers > 0)
    words = pipeline(context, {.registers = registers, .period = unreachable_period / 2},
                     std::move(words));
  for (std::size_t i = 0; i < words.size(); ++i)
    context.netlist.append({cell::Output{results[i].name},
                            {words[i]},
                            {},
                            top_scope,
                            registers > 0 ? std::optional(registers) : std::nullopt},
                           {});
}

}  // namespace quatrot
