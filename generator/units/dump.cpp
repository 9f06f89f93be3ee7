
#include "generator/units/dump.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/passes/period.hpp"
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

std::string cells_text(const Netlist& netlist, const Technology& technology,
                       const Surroundings& outside) {
  const TimingGraph graph = timing_graph_of(netlist, technology);
  const std::vector<int> arrivals =
      arrivals_of(netlist, graph, technology.timing, outside.arrival, outside.input_load_factor);
  std::string text = fmt::format(
      "# A time is the estimate, in ps after the clock's edge, of when a cell's results settle.\n"
      "# The estimated period is {} ps, before the target's margin of {} %.\n"
      "stage   time  block         cell\n",
      period_of(netlist, technology, outside), technology.margin);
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
    text += fmt::format("{:>5} {:>6}  {:13} {}{}{}({})\n",
                        cell.stage ? std::to_string(*cell.stage) : "-",
                        cell.results.empty() ? "-" : std::to_string(time),
                        cell.scope == top_scope ? "-" : netlist.submodules[cell.scope].module,
                        fmt::join(results, ", "), results.empty() ? "" : " = ",
                        cell_names[cell.kind.index()], sources_text(netlist, cell));
  }
  return text;
}

}  // namespace

std::string dump_netlist(const Spec& spec, const Unit& unit) {
  std::vector<std::string> parts;
  for (const ClockedNetlist& part : unit.netlists) {
    parts.push_back((unit.netlists.size() > 1 ? "# " + part.title + ":\n" : "") +
                    cells_text(part.netlist, technology_for(spec), part.outside));
  }
  return fmt::to_string(fmt::join(parts, "\n"));
}

}  // namespace quatrot
