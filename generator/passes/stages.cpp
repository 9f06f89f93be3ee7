#include "generator/passes/stages.hpp"

#include <algorithm>
#include <climits>
#include <numeric>

#include "generator/passes/min_cut.hpp"
#include "generator/passes/registers.hpp"
#include "generator/passes/slices.hpp"
#include "generator/technology/delay.hpp"
#include "generator/technology/timing_graph.hpp"

namespace quatrot {
namespace {

// The time counts from the start of the stage in an ASAP schedule, and from its end in an ALAP one.
struct ScheduleTime {
  int stage = 0;
  int time = 0;

  auto operator<=>(const ScheduleTime&) const = default;
};

// A budget says where the pipeline registers go, and how much time each stage has for its logic.
struct Budget {
  Budget(const Timing& timing, const Clocking& clocking, int inner_registers, int period)
      : registers(inner_registers), inner(period - timing.launch - timing.capture) {
    const int spare = clocking.registers - registers;
    const bool at_outputs =
        clocking.at_outputs || (!clocking.period && spare > int{clocking.at_inputs});
    input_registers = spare - int{at_outputs};
    first_gain = input_registers > 0 ? 0 : timing.launch - clocking.outside.arrival;
    last_gain = at_outputs ? 0 : timing.capture - clocking.outside.setup;
  }

  [[nodiscard]] int of(int stage) const {
    return inner + (stage == 0 ? first_gain : 0) + (stage == registers ? last_gain : 0);
  }

  [[nodiscard]] bool follows_registers(int stage) const { return stage + input_registers > 0; }

  int registers;  // These lie within the logic.
  int input_registers;
  int inner;
  int first_gain;
  int last_gain;
};

// No stage has room for a signal that needs a register and for its reader. A result is followed by
// one if the outputs are registered.
int delay_to(const TimingGraph::Node& reader, const TimingGraph::Signal& signal) {
  return signal.needs_register && reader.cell != no_cell ? unreachable_period : signal.delay;
}

// Returns the node's earliest time in any stage, where each operand may come from a register.
int lead_of(const TimingGraph& graph, const TimingGraph::Node& node, bool follows_registers) {
  int lead = 0;
  for (const auto& edge : node.edges)
    lead = std::max(lead,
                    edge.delay + (follows_registers ? graph.signals[edge.signal].load_delay : 0));
  return lead;
}

// Gives both ends of each tie the higher of their stages as a floor, and tells if any differed.
bool level_ties(const TimingGraph& graph, const std::vector<ScheduleTime>& times,
                std::vector<int>& floors) {
  bool differed = false;
  for (const auto& [driver, reader] : graph.ties) {
    if (times[driver].stage == times[reader].stage) continue;
    for (const int end : {driver, reader})
      floors[end] = std::max({floors[end], times[driver].stage, times[reader].stage});
    differed = true;
  }
  return differed;
}

// Schedules each node as soon as possible, but not before its stage in `floors`.
std::vector<ScheduleTime> asap_schedule(const TimingGraph& graph, const Budget& budget,
                                        std::vector<int> floors) {
  std::vector<ScheduleTime> times(graph.nodes.size());
  for (std::size_t id = 0; id < times.size(); ++id) {
    const TimingGraph::Node& node = graph.nodes[id];
    ScheduleTime at{std::max(floors[id], node.is_first ? 0 : times[id - 1].stage), 0};
    for (const auto& edge : node.edges) {
      const TimingGraph::Signal& signal = graph.signals[edge.signal];
      const auto [stage, time] = times[signal.driver];
      at = std::max(at, {stage, time + delay_to(node, signal) + edge.delay});
    }
    at.time = std::max(at.time, lead_of(graph, node, budget.follows_registers(at.stage)));
    while (at.stage < budget.registers && at.time + node.tail > budget.of(at.stage))
      at = {at.stage + 1, lead_of(graph, node, true)};
    times[id] = at;
  }
  return level_ties(graph, times, floors) ? asap_schedule(graph, budget, floors) : times;
}

// Schedules each node as late as possible. Stages, those in `floors` too, count from the end.
std::vector<ScheduleTime> alap_schedule(const TimingGraph& graph, const Budget& budget,
                                        std::vector<int> floors) {
  std::vector<ScheduleTime> times(graph.nodes.size());
  for (std::size_t id = times.size(); id-- > 0;) {
    const TimingGraph::Node& node = graph.nodes[id];
    ScheduleTime& at = times[id];
    at = std::max(at, {floors[id], 0});
    at.time = std::max(at.time, node.tail);
    // A stage may be too short for this node alone, where the next is not.
    for (int stage = budget.registers - at.stage; stage >= 0; --stage) {
      if (at.time + lead_of(graph, node, budget.follows_registers(stage)) <= budget.of(stage))
        break;
      at = {at.stage + 1, node.tail};
    }
    if (!node.is_first) times[id - 1] = std::max(times[id - 1], {at.stage, 0});
    for (const auto& edge : node.edges) {
      const TimingGraph::Signal& signal = graph.signals[edge.signal];
      ScheduleTime& driver = times[signal.driver];
      driver = std::max(driver, {at.stage, at.time + edge.delay + delay_to(node, signal)});
    }
  }
  return level_ties(graph, times, floors) ? alap_schedule(graph, budget, floors) : times;
}

bool fits(const TimingGraph& graph, const Budget& budget) {
  const auto times = alap_schedule(graph, budget, std::vector<int>(graph.nodes.size()));
  return std::ranges::max(times).stage <= budget.registers;
}

int most_registers(const Clocking& clocking) {
  return clocking.registers - int{clocking.at_inputs} - int{clocking.at_outputs};
}

// Finds the shortest period that the logic fits, from `least` upwards.
int shortest_period(const TimingGraph& graph, const Timing& timing, const Clocking& clocking,
                    int least) {
  const auto is_met = [&](int period) {
    return fits(graph, Budget(timing, clocking, most_registers(clocking), period));
  };
  int most = least = std::max({least, clocking.outside.least_period, 1});
  for (; !is_met(most); most *= 2) least = most + 1;
  while (least < most) {
    const int middle = std::midpoint(least, most);
    if (is_met(middle)) {
      most = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

// Returns the graph as if each node that is too slow for this period just filled a stage.
TimingGraph capped(TimingGraph graph, const Timing& timing, int period) {
  const int room = std::max(0, period - timing.launch - timing.capture);
  for (TimingGraph::Signal& signal : graph.signals) {
    signal.delay = std::min(signal.delay, room);
    signal.load_delay = std::min(signal.load_delay, room);
  }
  for (TimingGraph::Node& node : graph.nodes) {
    node.tail = std::min(node.tail, room);
    for (TimingGraph::Edge& edge : node.edges) {
      int& load = graph.signals[edge.signal].load_delay;
      load = std::min(load, room - node.tail);
      edge.delay = std::min(edge.delay, room - node.tail - load);
    }
  }
  return graph;
}

// If one slow cell sets the period, registers are left over. This finds the shorter period to which
// they can divide all the other logic.
int balanced_period(const TimingGraph& graph, const Timing& timing, const Clocking& clocking,
                    int period) {
  const int registers = most_registers(clocking);
  // The first spare register is of more use at the outputs.
  const int usable = registers - int{!clocking.at_outputs};
  if (usable < 1 || !fits(graph, Budget(timing, clocking, usable - 1, period))) return period;
  int least =
      std::max(clocking.outside.least_period, timing.launch + 2 * timing.gate + timing.capture);
  while (least < period) {
    const int middle = std::midpoint(least, period);
    if (fits(capped(graph, timing, middle), Budget(timing, clocking, usable, middle))) {
      period = middle;
    } else {
      least = middle + 1;
    }
  }
  return period;
}

enum class Side : std::uint8_t { ahead, behind, either };

// Puts each undecided node ahead of a pipeline register or behind it, so that it costs least.
void apply_minimum_cut(const TimingGraph& graph, std::vector<Side>& sides) {
  std::vector<std::size_t> vertices;
  MinCut cut;
  vertices.reserve(sides.size());
  for (const Side side : sides) {
    vertices.push_back(side == Side::either  ? cut.add_node()
                       : side == Side::ahead ? MinCut::source
                                             : MinCut::sink);
  }
  for (std::size_t id = 0; id < sides.size(); ++id) {
    if (sides[id] == Side::either && !graph.nodes[id].is_first)
      cut.connect(vertices[id], vertices[id - 1], MinCut::uncuttable);
  }
  for (const auto& [driver, reader] : graph.ties)
    cut.connect(vertices[driver], vertices[reader], MinCut::uncuttable);
  for (const TimingGraph::Signal& signal : graph.signals) {
    const auto is_ahead = [&](int node) { return sides[node] == Side::ahead; };
    if (sides[signal.driver] == Side::behind || std::ranges::all_of(signal.readers, is_ahead))
      continue;
    const std::size_t held = cut.add_node();
    cut.connect(vertices[signal.driver], held, signal.cost);
    for (const int reader : signal.readers) {
      cut.connect(held, vertices[reader], MinCut::uncuttable);
      if (sides[reader] == Side::either)
        cut.connect(vertices[reader], vertices[signal.driver], MinCut::uncuttable);
    }
  }
  const std::vector<bool> stays = cut.solve();
  for (std::size_t id = 0; id < sides.size(); ++id)
    sides[id] = stays[vertices[id]] ? Side::ahead : Side::behind;
}

// Moves the pipeline register after stage `boundary` to its cheapest place between its neighbours.
// If the later ones are not `placed` yet, it leaves them room enough.
void place_register(const Netlist& netlist, const TimingGraph& graph, const Budget& budget,
                    int boundary, bool placed, std::vector<int>& stages) {
  const int registers = budget.registers;
  std::vector<int> from_start(stages.size());
  std::vector<int> from_end(stages.size());
  for (std::size_t id = 0; id < stages.size(); ++id) {
    from_start[id] = std::min(stages[id], boundary);
    if (placed) from_end[id] = registers - std::max(stages[id], boundary + 1);
  }
  const auto asap = asap_schedule(graph, budget, from_start);
  const auto alap = alap_schedule(graph, budget, from_end);
  std::vector<Side> sides(stages.size(), Side::either);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    const int cell = graph.nodes[id].cell;
    const bool is_source = cell != no_cell && netlist.cells[cell].operands.empty();
    if (asap[id].stage > boundary || (placed && stages[id] > boundary + 1) || cell == no_cell)
      sides[id] = Side::behind;
    if (registers - alap[id].stage <= boundary || stages[id] < boundary || is_source)
      sides[id] = Side::ahead;
  }
  apply_minimum_cut(graph, sides);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    stages[id] = sides[id] == Side::ahead ? std::min(stages[id], boundary)
                                          : std::max(stages[id], boundary + 1);
  }
}

// A DSP block has one register after each of its parts, and more only at its inputs. So a part that
// several pipeline registers follow moves on to the last of them.
void fill_dsp_registers(const BuildContext& context, const TimingGraph& graph,
                        std::vector<int>& stages) {
  for (std::size_t id = stages.size(); id-- > 0;) {
    const TimingGraph::Node& node = graph.nodes[id];
    if (node.cell == no_cell || !is_in_dsp(context.technology, context.netlist.cells[node.cell]))
      continue;
    int first_read = INT_MAX;
    for (const int result : node.results) {
      for (const int reader : graph.signals[result].readers)
        first_read = std::min(first_read, stages[reader]);
    }
    if (first_read != INT_MAX) stages[id] = std::max(stages[id], first_read - 1);
  }
}

// The stages were planned for flip-flops. So a delay ends in one wherever a shift register would be
// too slow for the path that follows it. The `results` are due `setup` before the period's end.
void end_delays_in_flip_flops(BuildContext& context, const std::vector<Bits>& results, int period,
                              int setup) {
  const Timing& timing = context.technology.timing;
  const TimingGraph graph = timing_graph_of(context.netlist, context.technology, results);
  std::vector<int> tails(graph.signals.size());
  for (std::size_t id = graph.nodes.size(); id-- > 0;) {
    const TimingGraph::Node& node = graph.nodes[id];
    int tail = node.cell == no_cell ? setup : timing.capture;
    for (const int result : node.results) {
      const TimingGraph::Signal& signal = graph.signals[result];
      if (!node.is<cell::Delay>(context.netlist)) {
        tail = std::max(tail, signal.delay + tails[result]);
      } else if (signal.load_delay > std::max(0, period - timing.launch - tails[result])) {
        std::get<cell::Delay>(context.netlist.cells[node.cell].kind).ends_in_flip_flop = true;
      }
    }
    for (const auto& edge : node.edges)
      tails[edge.signal] = std::max(tails[edge.signal], edge.delay + tail);
  }
}

}  // namespace

int shortest_period(const BuildContext& context, const Clocking& clocking,
                    const std::vector<Bits>& results) {
  return shortest_period(timing_graph_of(context.netlist, context.technology, results),
                         context.technology.timing, clocking, 0);
}

std::vector<Bits> pipeline(BuildContext& context, const Clocking& clocking,
                           std::vector<Bits> results) {
  Netlist& netlist = context.netlist;
  const Timing& timing = context.technology.timing;
  TimingGraph graph = timing_graph_of(netlist, context.technology, results);
  int period = shortest_period(graph, timing, clocking, clocking.period.value_or(0));
  if (const int balanced =
          clocking.balances ? balanced_period(graph, timing, clocking, period) : period;
      balanced < period) {
    period = balanced;
    graph = capped(std::move(graph), timing, period);
  }
  Budget budget(timing, clocking, 0, period);
  while (!fits(graph, budget)) budget = {timing, clocking, budget.registers + 1, period};
  std::vector<int> stages(graph.nodes.size());
  // The first pass places each register blind to the cost of the later ones, so two more follow.
  for (const bool placed : {false, true, true}) {
    for (int boundary = 0; boundary < budget.registers; ++boundary)
      place_register(netlist, graph, budget, boundary, placed, stages);
  }
  fill_dsp_registers(context, graph, stages);

  std::vector<std::vector<int>> by_cell(netlist.cells.size());
  for (std::size_t id = 0; id < stages.size() - results.size(); ++id) {
    const TimingGraph::Node& node = graph.nodes[id];
    std::vector<int>& own = by_cell[node.cell];
    // A constant column is worth no slice of its own.
    own.push_back(node.edges.empty() && !node.is_first ? own.back()
                                                       : budget.input_registers + stages[id]);
    if (netlist.cells[node.cell].operands.empty()) own = {0};
  }
  slice_by_stage(netlist, by_cell, results);
  insert_registers(netlist, context.technology.keeps_polarity, results, clocking.registers);
  if (clocking.period && context.technology.has_shift_registers())
    end_delays_in_flip_flops(context, results, period, clocking.outside.setup);
  return results;
}

}  // namespace quatrot
