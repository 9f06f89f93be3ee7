
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/passes/period.hpp"
#include "generator/spec/latency.hpp"
#include "generator/technology/timing_graph.hpp"

namespace quatrot {
namespace {

// Names the nets that the operands read, each once.
std::string sources_text(const Netlist& netlist, const Cell& cell) {
  std::vector<std::string> names;
  for (const Bits& operand : cell.operands) {
    for (const Bit bit : operand) {
      if (bit.is_constant()) continue;
      const std::string name = fmt::format("{}%{}", netlist.nets[bit.net].name, bit.net);
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return fmt::to_string(fmt::join(names, ", "));
}

std::string cells_text(const Spec& spec, const Netlist& netlist) {
  const Technology technology = technology_for(spec);
  const Clocking clocking = clocking_for(spec, technology);
  const TimingGraph graph = timing_graph_of(netlist, technology);
  const std::vector<int> arrivals =
      arrivals_of(netlist, graph, technology.timing, clocking.outside.arrival,
                  clocking.outside.input_load_factor);
  std::string text = fmt::format(
      "# A time is the estimate, in ps after the clock's edge, of when a cell's results settle.\n"
      "# The estimated period is {} ps, before the target's margin of {} %.\n"
      "stage   time  block         cell\n",
      period_of(netlist, technology, clocking), technology.margin);
  for (const Cell& cell : netlist.cells) {
    int time = 0;
    std::vector<std::string> results;
    for (const int id : cell.results) {
      const Net& net = netlist.nets[id];
      results.push_back(
          fmt::format("{}%{}[{}:{}]", net.name, id, net.low() + net.width() - 1, net.low()));
      for (const Bit bit : netlist.bits_of(id))
        time = std::max(time, arrivals[graph.signal_of(netlist, bit)]);
    }
    if (const auto* output = std::get_if<cell::Output>(&cell.kind)) results = {output->port};
    text += fmt::format(
        "{:>5} {:>6}  {:13} {}{}{}({})\n", cell.stage ? std::to_string(*cell.stage) : "-",
        cell.results.empty() ? "-" : std::to_string(time),
        cell.scope == top_scope ? "-" : netlist.blocks[cell.scope].module, fmt::join(results, ", "),
        results.empty() ? "" : " = ", cell_names[cell.kind.index()], sources_text(netlist, cell));
  }
  return text;
}

}  // namespace

std::string dump_netlist(const Spec& spec, const Unit& unit) {
  if (!spec.keeps_matrix()) return cells_text(spec, unit.netlist);
  return "# The kept matrix:\n" + cells_text(matrix_spec(spec), unit.kept_matrix) +
         "\n# The dot products:\n" + cells_text(spec, unit.netlist);
}

}  // namespace quatrot
