#include <cmath>
#include <map>

#include "quatrot/error.hpp"
#include "sim/sweep/gates/cell.hpp"
#include "sim/sweep/gates/library.hpp"

namespace quatrot::sweep {
namespace {

constexpr int typical_fanout = 3;
constexpr std::size_t most_simple_inputs = 4;  // Mapping for area seldom takes wider gates.

struct SizedCell {
  double area = INFINITY;
  CellType type{};
};

// This holds the smallest gate for each function. All flip-flops share the empty key.
using Smallest = std::map<TruthTable, SizedCell>;

void gather(const Library& library, const LibertyGroup& group, Smallest& gates, Smallest& flops) {
  const auto area = group.numbers("area");
  if (group.type != "cell" || area.empty() || group.find("latch") != nullptr) return;
  CellType type;
  try {
    type = cell_type(library, group.name());
  } catch (const Error&) {
    return;  // No unit is mapped to it either.
  }
  if (type.inputs.size() < 2 || type.outputs.empty()) return;
  if (type.next_state ? type.inputs.size() > 2 : type.outputs.size() > 1) return;
  const TruthTable& truth = type.outputs[0].truth;
  const bool is_simple = type.inputs.size() <= most_simple_inputs && truth.front() > truth.back();
  if (!type.next_state && !is_simple) return;
  SizedCell& known = type.next_state ? flops[{}] : gates[truth];
  if (area[0] < known.area) known = {area[0], std::move(type)};
}

double mean_arc(const CellType& cell, Table TimingArc::*table, double load, double slew) {
  const std::vector<TimingArc>& arcs = cell.outputs[0].arcs;
  double sum = 0;
  for (const TimingArc& arc : arcs) sum += (arc.*table).at(load, slew);
  return sum / static_cast<double>(arcs.size());
}

}  // namespace

CellDelays delays_of(const Library& library) {
  Smallest gates;
  Smallest flops;
  for (const LibertyGroup& group : library.root.groups) gather(library, group, gates, flops);
  if (gates.empty() || flops.empty()) {
    throw Error(library.name + " has no " + (gates.empty() ? "gate" : "plain flip-flop") +
                " with an area and delay tables");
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
  const CellType& flop = flops.begin()->second.type;
  return {static_cast<int>(std::ceil(mean(delay_of))),
          static_cast<int>(std::ceil(delay_of(flop) + flop.setup))};
}

}  // namespace quatrot::sweep
