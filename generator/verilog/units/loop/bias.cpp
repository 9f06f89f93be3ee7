#include "generator/verilog/units/loop/bias.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "generator/units/loop/rounding.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::loop_text {

namespace {

bool adds_half(const Spec& spec) {
  return spec.round == Round::nearest || spec.round == Round::even || spec.round == Round::faithful;
}

Expression half_of(const Parts& parts, const char* name, const Expression& dropped) {
  if (!adds_half(parts.spec)) return 0;
  return named(name, pick(dropped > 0, 1 << (dropped - 1), 0), "", parts.widths.acc);
}

// The accumulator of a sum in digits is too short for the 1 of an entry, which is then added last.
Expression bias_of(const Parts& parts, const Sum& sum) {
  if (sum.is_dot()) return half_of(parts, "DOT_HALF", parts.widths.entry_frac);
  Expression bias = entry_half(parts);
  if (sum.adds_one && !parts.has_digits())
    bias = bias + named("ONE", 1 << (2 * parts.widths.frac), "", parts.widths.acc);
  return sum.is_doubled && bias != 0 ? bias >> 1 : bias;
}

// Counts the clocks from the issue of a sum's first term until its start is read. An accumulator
// outside a block is loaded a clock before that term reaches it.
int start_stage(const Parts& parts) {
  return parts.adder_stage() - int{!parts.accumulates_in_block() && !parts.loop.is_cascade()};
}

std::string sum_that_starts(Parts& parts, int stage) {
  return stage < 0 ? "next_sum" : parts.delayed("sum", stage, "[1:0]");
}

// Gives the component of t for the sum that is being issued, or is about to be.
std::string picked_translation(Parts& parts, int lane, std::string& text) {
  const int stage = std::min(0, start_stage(parts));
  std::string t = fmt::format("t{}", lane);
  if (parts.loop.lanes() == 1 && parts.has_entries()) {
    t = "(" + selected("row", {"", "t0", "t1", "t2"}) + ")";
  } else if (parts.loop.lanes() == 1) {
    if (stage < 0) text += "  wire [1:0] next_row = row + {1'b0, stores};\n";
    t = selected(stage < 0 ? "next_row" : "row", {"t0", "t1", "t2"});
  }
  return parts.has_entries() ? fmt::format("{} == Y_A ? {} : 0", sum_that_starts(parts, stage), t)
                             : t;
}

// t needs no register for as long as its own sum is being issued. A block gets one all the same,
// since its adder is slow.
int translation_registers(const Parts& parts) {
  const int stage = std::max(0, start_stage(parts));
  const int later_terms = parts.loop.is_cascade() ? 0 : parts.has_entries() ? 1 : 2;
  return std::max(stage - later_terms, std::min(stage, int{parts.adds_in_block()}));
}

}  // namespace

Expression entry_half(const Parts& parts) {
  return parts.divides() ? 0 : half_of(parts, "HALF", parts.widths.drop);
}

std::string bias_of_sums(Parts& parts) {
  const Expression usual = bias_of(parts, parts.program.at(parts.has_entries() ? 1 : 0));
  std::string choices;
  for (const Sum& sum : parts.program) {
    if (const Expression bias = bias_of(parts, sum); !parts.are_equal(bias, usual)) {
      choices += fmt::format("{} == {} ? {} : ", sum_that_starts(parts, start_stage(parts)),
                             constant_of(sum), parts.expressions.text(bias));
    }
  }
  const bool is_zero = choices.empty() && usual == 0;
  return (is_zero ? "" : "  // A sum starts at the bias that rounds it.\n") +
         statement_lines(fmt::format("wire {} bias = {}{};", parts.range(parts.widths.acc), choices,
                                     parts.expressions.text(usual))) +
         "\n";
}

Start start_of_sums(Parts& parts, int lane) {
  if (!parts.spec.translate || !parts.has_dots()) return {"", "bias"};
  const LoopWidths& widths = parts.widths;
  const std::string t = "t_i" + lane_suffix(parts.loop, lane);
  const std::string range = parts.range(widths.vector_out);
  Start start{"  // A dot product starts at t as well, which lies above the bits of the bias.\n",
              "bias_and_t" + lane_suffix(parts.loop, lane)};
  const std::string picked = picked_translation(parts, lane, start.text);
  start.text += statement_lines(fmt::format("wire {} {} = {};", range, t, picked));
  const int registers = translation_registers(parts);
  std::string loads;
  for (int stage = 1; stage <= registers; ++stage) {
    start.text += fmt::format("  reg {} {};\n", range, in_stage(t, stage));
    loads += fmt::format("{} <= {};\n", in_stage(t, stage), in_stage(t, stage - 1));
  }
  if (registers > 0) start.text += parts.clocked(loads, parts.keeps_registers());
  start.text += statement_lines(
      fmt::format("wire {} {} = bias | ({} << OUT_FRAC);", parts.range(widths.acc), start.name,
                  parts.extended(in_stage(t, registers), widths.vector_out, widths.acc)));
  return start;
}

}  // namespace quatrot::loop_text
