#include "measure/gates/delays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "generator/spec/options.hpp"
#include "measure/gates/cell.hpp"
#include "measure/gates/library.hpp"
#include "quatrot/error.hpp"

namespace quatrot::measure {
namespace {

constexpr int typical_fanout = 3;
constexpr std::size_t most_simple_inputs = 4;  // Mapping for area seldom takes wider gates.

struct SizedCell {
  double area = INFINITY;
  CellType type{};
};

struct Smallest {
  std::map<TruthTable, SizedCell> gates;  ///< There is one for each function.
  std::map<int, SizedCell> flip_flops;    ///< The key counts the set and reset pins.
};

void gather(const Library& library, const LibertyGroup& group, Smallest& smallest) {
  const auto area = group.numbers("area");
  if (group.type != "cell" || area.empty() || group.find("latch") != nullptr) return;
  CellType type;
  try {
    type = cell_type(library, group.name());
  } catch (const Error&) {
    return;  // No unit is mapped to it either.
  }
  const std::size_t inputs = type.inputs.size();
  if (inputs < 2 || type.outputs.empty()) return;
  CellOutput& output = type.outputs[0];
  // Where it has no plainer flip-flop, Yosys ties off a set or a reset, so their arcs never act.
  const LibertyGroup* state = group.find("ff");
  const int tied = state ? int{state->has("clear")} + int{state->has("preset")} : 0;
  if (tied > 0) std::erase_if(output.arcs, [&](const auto& arc) { return arc.variable < inputs; });
  const bool is_simple = type.next_state
                             ? inputs - tied == 2 && !output.arcs.empty()
                             : type.outputs.size() == 1 && inputs <= most_simple_inputs &&
                                   output.truth.front() > output.truth.back();
  if (!is_simple) return;
  SizedCell& known = type.next_state ? smallest.flip_flops[tied] : smallest.gates[output.truth];
  if (area[0] < known.area) known = {area[0], std::move(type)};
}

double mean_arc(const CellType& cell, LookupTable TimingArc::*table, double load, double slew) {
  const std::vector<TimingArc>& arcs = cell.outputs[0].arcs;
  double sum = 0;
  for (const TimingArc& arc : arcs) sum += (arc.*table).at(load, slew);
  return sum / static_cast<double>(arcs.size());
}

/// A header repeats the delays as `--delays`, so that option decides which are acceptable.
CellDelays checked_delays(const Library& library, double gate, double flip_flop) {
  const auto option = std::ranges::find(unit_options(), "delays", &UnitOption::name);
  Options options;
  try {
    option->set(options, fmt::format("{:.9g}/{:.9g}", gate, flip_flop));
  } catch (const Error& refusal) {
    throw Error(fmt::format(
        "in {}, a gate takes {:.9g} ps and a flip-flop {:.9g} ps, so check its time_unit and its "
        "tables: {}",
        library.name, gate, flip_flop, refusal.what()));
  }
  return options.delays.value();
}

}  // namespace

CellDelays delays_of(const Library& library) {
  Smallest smallest;
  for (const LibertyGroup& group : library.root.groups) gather(library, group, smallest);
  const auto& gates = smallest.gates;
  if (gates.empty() || smallest.flip_flops.empty()) {
    throw Error(fmt::format(
        "--frequency needs the delay of {}, and {} has none with an area and delay tables",
        gates.empty() ? "an inverting gate of two to four inputs"
                      : "a D flip-flop without an enable or a scan input",
        library.name));
  }
  const auto mean = [&](const auto& figure) {
    double sum = 0;
    for (const auto& [function, gate] : gates) sum += figure(gate.type);
    return sum / static_cast<double>(gates.size());
  };
  const double load =
      typical_fanout * mean([](const CellType& gate) { return gate.capacitances[0]; });
  const double slew =
      mean([&](const CellType& gate) { return mean_arc(gate, &TimingArc::slew, load, 0); });
  const auto delay_of = [&](const CellType& cell) {
    return mean_arc(cell, &TimingArc::delay, load, slew);
  };
  const CellType& flop = smallest.flip_flops.begin()->second.type;
  return checked_delays(library, std::ceil(mean(delay_of)), std::ceil(delay_of(flop) + flop.setup));
}

}  // namespace quatrot::measure
