#include "generator/technology/timing_graph.hpp"

#include <cmath>
#include <set>

#include "generator/ir/columns.hpp"
#include "generator/technology/delay.hpp"

namespace quatrot {
namespace {

// Returns each cell's delay. The synthesiser merges a `+` into the next if nothing else reads it.
std::vector<ColumnDelay> delays_of(const Netlist& netlist, const Technology& technology,
                                   const std::vector<Bits>& results) {
  std::vector<ColumnDelay> delays;
  std::vector<std::set<std::size_t>> readers(netlist.cells.size());
  const auto add_reader = [&](const std::vector<Bits>& operands, ColumnDelay delay) {
    for (const Bits& operand : operands) {
      for (const Bit bit : operand) {
        if (!bit.is_constant()) readers[netlist.nets[bit.net].cell].insert(delays.size());
      }
    }
    delays.push_back(delay);
  };
  for (const Cell& cell : netlist.cells)
    add_reader(cell.operands, delay_of(technology, netlist, cell));
  add_reader(results, {});
  for (std::size_t id = 0; id < readers.size(); ++id) {
    const bool merges = netlist.cells[id].is<cell::Add>() && readers[id].size() == 1 &&
                        delays[*readers[id].begin()].merged > 0;
    if (!merges) delays[id].merged = 0;
  }
  return delays;
}

// These are the costs of a flip-flop. One inside a submodule costs a little more, so that a tie
// goes to the place outside it, and the submodule needs no clock.
constexpr int top_register_cost = 64;
constexpr int block_register_cost = top_register_cost + 1;

int register_cost(const Netlist& netlist, const Technology& technology, const Cell& cell,
                  int scope) {
  if (is_in_dsp(technology, cell)) return 0;
  // A register would part the select from its chain, which takes a LUT more.
  const int parts = technology.fuses_selects && cell.is<cell::SelectRow>() ? 3 : 1;
  return parts * (scope == top_scope ? top_register_cost : block_register_cost) *
         netlist.copies(scope);
}

// The delay lies on the edges, since a register on a signal takes over its load. Wiring hands on
// the load of its own readers, and leaves their share of the delay to them.
void add_fan_out(const Netlist& netlist, const Timing& timing, TimingGraph& graph) {
  const auto delay_for = [&](double pins) {
    constexpr double unbuffered = unbuffered_pins;
    return static_cast<int>(timing.fan_out * std::min(pins, unbuffered) +
                            timing.buffer * std::log2(std::max(pins / unbuffered, 1.0)));
  };
  std::vector<double> loads(graph.signals.size());
  // Synthesis merges the registers that submodules have on one operand, and so their loads.
  std::vector<double> in_any_block(graph.signals.size());
  std::vector<double> handed_on(graph.nodes.size());
  std::vector<double> tied_loads(graph.signals.size());
  for (std::size_t id = graph.nodes.size(); id-- > 0;) {
    const TimingGraph::Node& node = graph.nodes[id];
    const bool is_wiring =
        node.is<cell::Wire, cell::SubmoduleInput, cell::SubmoduleOutput>(netlist);
    for (const int result : node.results) {
      if (is_wiring) handed_on[id] = std::max(handed_on[id], loads[result]);
    }
    for (const TimingGraph::Edge& edge : node.edges) {
      loads[edge.signal] += is_wiring ? handed_on[id] : edge.pins;
      // A bit of a table's index has hundreds of pins, and only a gate gets buffers for them.
      const int driver = graph.signals[edge.signal].driver;
      if (timing.drive > 0 && node.is<cell::Table>(netlist) &&
          graph.nodes[driver].is<cell::Choose>(netlist)) {
        graph.ties.emplace_back(driver, id);
        tied_loads[edge.signal] += edge.pins;
      }
      if (node.is<cell::SubmoduleInput>(netlist))
        in_any_block[edge.signal] = std::max(in_any_block[edge.signal], handed_on[id]);
    }
  }
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    TimingGraph::Node& node = graph.nodes[id];
    double merged = 0;
    for (TimingGraph::Edge& edge : node.edges) {
      edge.delay += delay_for(loads[edge.signal]) - delay_for(handed_on[id]);
      if (node.is<cell::SubmoduleInput>(netlist))
        merged = std::max(merged, in_any_block[edge.signal]);
    }
    for (const int result : node.results) {
      const double pins = std::max(loads[result] - tied_loads[result], merged);
      const auto drive = static_cast<int>(timing.drive * pins);
      graph.signals[result].load_delay = std::max(0, drive - delay_for(loads[result]));
    }
  }
}

// Synthesis makes a shift register of a run of registers that nothing else reads on the way.
void add_shift_registers(const Netlist& netlist, const Technology& technology, TimingGraph& graph) {
  constexpr int shortest_run = 3;
  std::vector<int> runs(graph.signals.size());
  const auto run_into = [&](const TimingGraph::Edge& edge) {
    return graph.signals[edge.signal].readers.size() == 1 ? runs[edge.signal] : 0;
  };
  for (const TimingGraph::Node& node : graph.nodes) {
    if (node.is<cell::Wire, cell::SubmoduleInput, cell::SubmoduleOutput>(netlist)) {
      for (const int result : node.results) {
        for (const auto& edge : node.edges) runs[result] = std::max(runs[result], run_into(edge));
      }
    }
    if (!node.is<cell::Delay>(netlist)) continue;
    const auto& delay = std::get<cell::Delay>(netlist.cells[node.cell].kind);
    for (std::size_t i = 0; i < node.edges.size() && !delay.ends_in_flip_flop; ++i) {
      const int result = node.results[i];
      runs[result] = run_into(node.edges[i]) + delay.clocks;
      if (runs[result] >= shortest_run)
        graph.signals[result].load_delay += technology.shift_launch - technology.timing.launch;
    }
  }
}

}  // namespace

TimingGraph timing_graph_of(const Netlist& netlist, const Technology& technology,
                            const std::vector<Bits>& results) {
  const std::vector<ColumnDelay> delays = delays_of(netlist, technology, results);
  TimingGraph graph;
  std::vector<int>& first_signals = graph.first_signals;
  first_signals.resize(netlist.nets.size());
  const auto connect = [&](int signal, int delay, double pins = 1) {
    graph.nodes.back().edges.push_back({signal, delay, pins});
    graph.signals[signal].readers.push_back(static_cast<int>(graph.nodes.size()) - 1);
  };
  const auto connect_word = [&](const Bits& bits, int delay, double pins) {
    for (const Bit bit : bits) {
      if (!bit.is_constant() && !netlist.driver(bit.net).is_timeless())
        connect(graph.signal_of(netlist, bit), delay, pins);
    }
  };
  for (int id = 0; id < std::ssize(netlist.cells); ++id) {
    const Cell& cell = netlist.cells[id];
    const ColumnDelay& whole = delays[id];
    const int columns = columns_of(netlist, cell);
    const int first_node = static_cast<int>(graph.nodes.size());
    for (const int result : cell.results) {
      const Net& net = netlist.nets[result];
      first_signals[result] = static_cast<int>(graph.signals.size());
      for (int i = 0; i < net.width(); ++i) {
        const int column = net.width() == columns ? i : columns - 1;
        graph.signals.push_back(
            {first_node + column,
             (result == cell.results[0] ? whole.out : whole.carry_out) - whole.merged,
             i < net.idle_bits ? 0 : register_cost(netlist, technology, cell, net.scope)});
        const auto* choice = std::get_if<cell::Choose>(&cell.kind);
        graph.signals.back().needs_register = choice != nullptr && choice->is_registered;
      }
    }
    std::vector<double> pins(cell.operands.size(), 1);
    if (!is_in_dsp(technology, cell)) {
      for (std::size_t i = 0; i < pins.size(); ++i) pins[i] = pins_of(netlist, cell, i);
    }
    for (int column = 0; column < columns; ++column) {
      const bool may_be_sliced = column + 1 < columns;
      graph.nodes.push_back(
          {id, column == 0, std::max(whole.out, may_be_sliced ? whole.carry_out : 0)});
      const std::vector<Bits> operands = operands_of(netlist, cell, column, column + 1);
      const ColumnDelay delay = column_delay(whole, cell, operands);
      for (std::size_t i = 0; i < operands.size(); ++i)
        connect_word(operands[i], i + 1 == operands.size() ? delay.last : delay.in, pins[i]);
      if (column > 0 && cell.is<cell::Carries>())
        connect(first_signals[cell.results[0]] + column - 1, delay.carry, 0);
      if (column > 0 && cell.is<cell::Add>()) {
        graph.signals.push_back(
            {first_node + column - 1, 0, register_cost(netlist, technology, cell, cell.scope)});
        connect(static_cast<int>(graph.signals.size()) - 1, delay.carry, 0);
      }
    }
  }
  for (const Bits& result : results) {
    graph.nodes.push_back({.is_first = true});
    connect_word(result, 0, 1);
  }
  for (int id = 0; id < std::ssize(graph.signals); ++id)
    graph.nodes[graph.signals[id].driver].results.push_back(id);
  add_fan_out(netlist, technology.timing, graph);
  if (technology.has_shift_registers()) add_shift_registers(netlist, technology, graph);
  return graph;
}

std::vector<int> arrivals_of(const Netlist& netlist, const TimingGraph& graph, const Timing& timing,
                             int arrival, int input_load_factor) {
  std::vector<int> arrivals(graph.signals.size());
  for (const TimingGraph::Node& node : graph.nodes) {
    const int time = time_of(node, arrivals);
    for (const int id : node.results) {
      const TimingGraph::Signal& signal = graph.signals[id];
      arrivals[id] = node.is<cell::Delay, cell::Register>(netlist)
                         ? timing.launch + signal.load_delay
                         : time + signal.delay;
      if (node.is<cell::Input>(netlist))
        arrivals[id] = arrival + input_load_factor * signal.load_delay;
    }
  }
  return arrivals;
}

int time_of(const TimingGraph::Node& node, const std::vector<int>& arrivals) {
  int time = 0;
  for (const auto& edge : node.edges) time = std::max(time, arrivals[edge.signal] + edge.delay);
  return time;
}

}  // namespace quatrot
