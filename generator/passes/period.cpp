#include "generator/passes/period.hpp"

#include <algorithm>

#include "generator/technology/timing_graph.hpp"

namespace quatrot {

std::optional<int> target_period(const Spec& spec, const Technology& technology) {
  if (spec.frequency == 0) return std::nullopt;
  return static_cast<int>(technology.megahertz(1) / spec.frequency);
}

int period_of(const Netlist& netlist, const Technology& technology, const Surroundings& outside) {
  const TimingGraph graph = timing_graph_of(netlist, technology);
  const Timing& timing = technology.timing;
  const std::vector<int> arrivals =
      arrivals_of(netlist, graph, timing, outside.arrival, outside.input_load_factor);
  int period = outside.least_period;
  for (const TimingGraph::Node& node : graph.nodes) {
    const Cell& cell = netlist.cells[node.cell];
    if (!cell.is<cell::Output, cell::Delay, cell::Load>()) continue;
    period = std::max(period, time_of(node, arrivals) +
                                  (cell.is<cell::Output>() ? outside.setup : timing.capture));
  }
  return period;
}

}  // namespace quatrot
