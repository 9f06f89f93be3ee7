#include "generator/blocks/fit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/blocks/adder.hpp"
#include "generator/spec/ports.hpp"

namespace quatrot {
namespace {

bool sees_remainder(Round round) { return round == Round::even || round == Round::zero; }

// Behind a ripple, an OR and an AND for each bit are smaller than a select and switch less. Behind
// the synthesiser's own adders they are larger.
bool limits_with_gates(const Spec& spec) {
  return spec.overflow == Overflow::saturate && spec.target != Target::generic &&
         spec.arch != Arch::plain;
}

std::string fit_comment(const Spec& spec, const Fit& fit) {
  static constexpr std::array limits = {"saturates", "wraps", "clamps to [-1, +1]"};
  std::string rounding = "rounds down";
  if (spec.round == Round::zero) rounding = "rounds toward zero";
  if (rounds_with_half(spec.round)) {
    rounding = spec.round == Round::even ? "rounds to nearest, ties to even" : "rounds to nearest";
  }
  std::string comment = fmt::format("Drops DROP low bits: it {}, then {}.", rounding,
                                    limits.at(static_cast<std::size_t>(spec.overflow)));
  if (rounds_with_half(spec.round)) {
    comment += fit.add_half.empty() ? " x already holds" : " Unless ADD_HALF, x already holds";
    comment += " the half LSB that this takes.";
  }
  return comment;
}

std::string fit_preamble(const Spec& spec, const Fit& fit) {
  std::string text = R"(  localparam integer DOWN = DROP > 0 ? DROP : 0;
  localparam integer UP = DOWN - DROP;
  localparam integer KEPT = N - DROP > OUT_WIDTH ? N - DROP : OUT_WIDTH;
  localparam integer WIDE = KEPT + DOWN;
)";
  if (sees_remainder(spec.round) || !fit.add_half.empty()) {
    text += "  localparam [WIDE-1:0] LSB = 1 << DOWN;\n";
  }
  const char* const limit_bit = spec.overflow == Overflow::clamp ? "OUT_FRAC" : "(OUT_WIDTH - 1)";
  text += fmt::format("  localparam [KEPT-1:0] LEAST = {{KEPT{{1'b1}}}} << {};\n", limit_bit);
  if (spec.overflow == Overflow::saturate && !limits_with_gates(spec)) {
    text += "  localparam [KEPT-1:0] MOST = ~LEAST;\n";
  }
  if (spec.overflow == Overflow::clamp) {
    text += "  localparam [KEPT-1:0] MOST = OUT_FRAC < OUT_WIDTH - 1 ? -LEAST : ~LEAST;\n";
  }
  return text;
}

Bits round_entry(Circuit& circuit, const Spec& spec, const Bits& x, const Fit& fit) {
  Netlist& netlist = circuit.netlist;
  const int kept = std::max(1, width_of(x) - std::max(0, fit.dropped_bits));
  std::string align = "{{(WIDE-N+1){$0[N-1]}}, $0[N-2:0]} << UP";
  if (!fit.add_half.empty()) align = fmt::format("({}) + (ADD_HALF ? LSB >> 1 : 0)", align);
  const Bits aligned =
      netlist.assign({.name = "aligned",
                      .width = width_of(x),
                      .range = "[WIDE-1:0]",
                      .partly_used = !sees_remainder(spec.round)},
                     align, {x}, fit.add_half == "1" ? plus_delay(circuit, kept) : Delay{});

  // A stage after that of the range tests reads only the bits that go to the output.
  const Net rounded{
      .name = "rounded", .width = kept, .range = "[KEPT-1:0]", .partly_used = circuit.stages > 0};
  if (spec.round == Round::even) {
    netlist.comment("A tie leaves no remainder once the half is in.");
    return netlist.assign(
        rounded, "$0[WIDE-1:DOWN] & ~{{(KEPT-1){1'b0}}, DOWN > 0 && ($0 & (LSB - 1)) == 0}",
        {aligned}, {circuit.timing().gate});
  }
  if (spec.round == Round::zero) {
    return netlist.assign(rounded,
                          "$0[WIDE-1:DOWN] + {{(KEPT-1){1'b0}}, $0[WIDE-1] && |($0 & (LSB - 1))}",
                          {aligned}, {plus_delay(circuit, kept).through, 0, true});
  }
  return netlist.assign(rounded, "$0[WIDE-1:DOWN]", {aligned});
}

std::array<Bits, 2> limit_entry(Circuit& circuit, const Spec& spec, const Bits& rounded) {
  Netlist& netlist = circuit.netlist;
  const bool clamps = spec.overflow == Overflow::clamp;
  const Delay test{circuit.timing().gate * (clamps ? 2 : 1), 0, true};
  const std::string is_high = "!$0[KEPT-1] && |($0 & LEAST)";
  const Bits too_high =
      netlist.assign({"too_high"}, clamps ? is_high + " && $0 != MOST" : is_high, {rounded}, test);
  const Bits too_low = netlist.assign({"too_low"}, "$0[KEPT-1] && |(~$0 & LEAST)", {rounded}, test);
  const Net limited{.name = "limited", .width = spec.out_width, .range = "[OUT_WIDTH-1:0]"};
  const Delay select{circuit.timing().gate, 0, true};
  const char* const limit =
      limits_with_gates(spec)
          ? "{$0[KEPT-1], ($0[OUT_WIDTH-2:0] | {(OUT_WIDTH-1){$1}}) & ~{(OUT_WIDTH-1){$2}}}"
          : "$1 ? MOST[OUT_WIDTH-1:0] : $2 ? LEAST[OUT_WIDTH-1:0] : $0[OUT_WIDTH-1:0]";
  return {spec.overflow == Overflow::wrap
              ? netlist.assign(limited, "$0[OUT_WIDTH-1:0]", {rounded})
              : netlist.assign(limited, limit, {rounded, too_high, too_low}, select),
          netlist.assign({"outside"}, "$0 || $1", {too_high, too_low})};
}

}  // namespace

std::string port_of_entry(const Spec& spec, std::size_t index) {
  return entry_names.at(spec.transpose ? index % 3 * 3 + index / 3 : index);
}

std::array<Bits, 2> fit_block(Circuit& circuit, const Spec& spec, const std::string& name,
                              const Bits& entry, const Fit& fit) {
  Netlist& netlist = circuit.netlist;
  std::vector<Setting> parameters = {{"N", fit.width, "34", "integer"},
                                     {"DROP", fit.drop, "14", "integer"},
                                     {"OUT_WIDTH", "OUT_WIDTH", "16", "integer"}};
  if (spec.overflow == Overflow::clamp)
    parameters.push_back({"OUT_FRAC", "OUT_FRAC", "14", "integer"});
  if (!fit.add_half.empty()) {
    parameters.push_back({"ADD_HALF", fit.add_half == "1" ? "" : fit.add_half, "1'b1", "[0:0]"});
  }
  netlist.open_block(
      {"fit", "fit_" + name, fit_comment(spec, fit), parameters, fit_preamble(spec, fit)});
  const Bits x = netlist.block_input({"x", width_of(entry), 0, "[N-1:0]", true}, entry);
  const auto [limited, outside] = limit_entry(circuit, spec, round_entry(circuit, spec, x, fit));
  const Net result{.name = "y", .width = spec.out_width, .range = "[OUT_WIDTH-1:0]"};
  Net outer = result;
  outer.name = name + "_fit";
  std::array<Bits, 2> results = {netlist.block_output(result, outer, limited),
                                 netlist.block_output({"overflow"}, {name + "_overflow"}, outside)};
  netlist.close_block();
  return results;
}

void fit_outputs(Circuit& circuit, const Spec& spec, const std::array<Bits, 9>& entries,
                 const Fit& fit) {
  Netlist& netlist = circuit.netlist;
  netlist.comment("Round and limit to the output format.");
  std::array<Bits, 9> results;
  Bits flags;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto [result, flag] = fit_block(circuit, spec, port_of_entry(spec, i), entries[i], fit);
    results[i] = result;
    flags.push_back(flag[0]);
  }
  const Bits any =
      netlist.assign({"any_overflow"}, "|$0", {flags}, {circuit.timing().gate, 0, true});
  for (std::size_t i = 0; i < entries.size(); ++i)
    netlist.output(port_of_entry(spec, i), results[i]);
  netlist.output("overflow", any);
}

}  // namespace quatrot
