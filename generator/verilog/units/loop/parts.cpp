#include "generator/verilog/units/loop/parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <span>
#include <sstream>

#include "generator/technology/technology.hpp"
#include "generator/verilog/core.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::loop_text {
namespace {

std::string tree_of(const std::string& index, std::span<const std::string> choices, bool is_inner) {
  if (choices.size() == 1) return choices[0];
  const std::size_t half = std::bit_floor(choices.size() - 1);
  const auto is_empty = [](auto part) { return std::ranges::all_of(part, &std::string::empty); };
  if (is_empty(choices.first(half))) return tree_of(index, choices.subspan(half), is_inner);
  const std::string text = fmt::format("{}[{}] ? {} : {}", index, std::countr_zero(half),
                                       tree_of(index, choices.subspan(half), true),
                                       tree_of(index, choices.first(half), true));
  return is_inner ? "(" + text + ")" : text;
}

}  // namespace

Parts::Parts(const Spec& unit, const kind::Loop& kind)
    : spec(unit),
      loop(kind),
      program(program_of(unit, kind.job, kind.shape)),
      widths(unit, kind),
      negation(negation_of(unit, kind)) {}

std::string Parts::delayed(const std::string& name, int stage, const std::string& range) {
  auto delay = std::ranges::find(delays_, name, &Delay::name);
  if (delay == delays_.end()) delay = delays_.insert(delay, {name, range, 0});
  delay->stages = std::max(delay->stages, stage);
  if (stage > named_stages()) return fmt::format("{}_later[{}]", name, stage - named_stages());
  return in_stage(name, stage);
}

int Parts::named_stages() const { return loop.shape.dividers > 0 ? loop.sum_stage() : loop.drain; }

std::string Parts::at_adder(const std::string& name, const std::string& range) {
  return delayed(name, adder_stage(), range);
}

std::string Parts::at_store(const std::string& name, const std::string& range) {
  return delayed(name, loop.drain, range);
}

std::string Parts::stores_sum(const Sum& sum) {
  return at_store("sum", "[1:0]") + " == " + constant_of(sum);
}

std::string Parts::rounds_sum(const Sum& sum) {
  return delayed("sum", loop.sum_stage(), "[1:0]") + " == " + constant_of(sum);
}

// The blocks of an unknown part are taken to have adders, as those of the large vendors do.
bool Parts::adds_in_block() const {
  const DspBlock block = technology_for(spec).dsp;
  return spec.dsp && (block.has_adders || block.wide == 0) && negation != Negation::of_product;
}

std::vector<std::string> Parts::names_in(int stage, int needed_in) const {
  std::vector<std::string> names;
  for (const Delay& delay : delays_) {
    if (delay.stages >= needed_in) names.push_back(in_stage(delay.name, stage));
  }
  return names;
}

std::string Parts::delay_declarations() const {
  std::string text;
  for (const Delay& delay : delays_) {
    std::vector<std::string> names;
    for (int stage = 1; stage <= std::min(delay.stages, named_stages()); ++stage)
      names.push_back(in_stage(delay.name, stage));
    if (names.empty()) continue;
    text += statement_lines(fmt::format("reg {}{}{};", delay.range, delay.range.empty() ? "" : " ",
                                        fmt::join(names, ", ")));
    if (delay.stages > named_stages())
      text += fmt::format("  reg [{}:1] {}_later;  // It goes on beside the dividers.\n",
                          delay.stages - named_stages(), delay.name);
  }
  if (text.empty()) return "";
  return "  // These follow each term down the pipeline. _s2 is a value two clocks after its "
         "issue.\n" +
         text + "\n";
}

std::string Parts::delay_block() const {
  std::string clears;
  std::string moves;
  for (int stage = 1; stage <= named_stages(); ++stage) {
    const std::string targets = fmt::format("{{{}}}", fmt::join(names_in(stage, stage), ", "));
    const std::string sources = fmt::format("{{{}}}", fmt::join(names_in(stage - 1, stage), ", "));
    clears += statement_lines(targets + " <= 0;", 6);
    const std::string move = targets + " <= " + sources + ";";
    moves += move.size() + 6 <= margin
                 ? statement_lines(move, 6)
                 : statement_lines(targets, 6) + statement_lines("<= " + sources + ";", 10);
  }
  for (const Delay& delay : delays_) {
    if (delay.stages <= named_stages()) continue;
    clears += fmt::format("      {}_later <= 0;\n", delay.name);
    moves += statement_lines(shifted_in(delay.name + "_later", delay.stages - named_stages(),
                                        in_stage(delay.name, named_stages())),
                             6);
  }
  return moves.empty() ? "" : reset_block(spec, clears, moves, enable());
}

bool Parts::are_equal(const Expression& a, const Expression& b) const {
  const auto meaning = [](Expression value) {
    while (value.is(Expression::Kind::named)) value = Expression(value.node().parts[0]);
    return value;
  };
  return spec.parameterised() ? meaning(a) == meaning(b) : a.value() == b.value();
}

std::string Parts::extended(const std::string& name, const Expression& from, const Expression& to) {
  if (are_equal(from, to)) return name;
  const std::string sign = fmt::format("{}[{}]", name, expressions.index(from - 1));
  // A count of zero is not portable, and parameters may make the two widths equal.
  if (spec.parameterised()) {
    return fmt::format("{{{{({}){{{}}}}}, {}[{}:0]}}", expressions.index(to - from + 1), sign, name,
                       expressions.index(from - 2));
  }
  return fmt::format("{{{{({}){{{}}}}}, {}}}", expressions.index(to - from), sign, name);
}

std::string Parts::clocked(const std::string& body, bool is_kept) const {
  const auto indented = [&](std::size_t indent) {
    std::string text;
    std::istringstream lines(body);
    for (std::string line; std::getline(lines, line);) {
      const std::size_t own = line.find_first_not_of(' ');
      text += statement_lines(line.substr(own), static_cast<int>(indent + own));
    }
    return text;
  };
  if (enable().empty()) return always_head(is_kept) + indented(4) + "  end\n";
  return always_head(is_kept) + "    if (ce) begin\n" + indented(6) + "    end\n  end\n";
}

// Yosys would give each flip-flop of a Xilinx part its own inverter for the complement of a
// register.
bool Parts::registers_enable() const {
  return !loop.shape.pauses && !loop.is_cascade() && !buffers_only_gates(spec);
}

bool Parts::keeps_registers() const {
  return technology_for(spec).has_shift_registers() &&
         1 + loop.shape.product_registers >= shortest_shift_register;
}

std::string in_stage(const std::string& name, int stage) {
  return stage == 0 ? name : fmt::format("{}_s{}", name, stage);
}

std::string shifted_in(const std::string& line, int length, const std::string& bit) {
  return length == 1 ? fmt::format("{} <= {};", line, bit)
                     : fmt::format("{0} <= {{{0}[{1}:1], {2}}};", line, length - 1, bit);
}

std::string constant_of(const Sum& sum) {
  static constexpr std::array names = {"Y_A", "R_AA", "R_AB", "R_AC"};
  return names.at(static_cast<std::size_t>(sum.column));
}

std::string selected(const std::string& index, const std::vector<std::string>& choices) {
  return tree_of(index, choices, false);
}

}  // namespace quatrot::loop_text
