#include "generator/passes/stages.hpp"

#include <algorithm>
#include <numeric>

#include "generator/passes/min_cut.hpp"
#include "generator/passes/paths.hpp"
#include "generator/passes/registers.hpp"
#include "generator/passes/slices.hpp"

namespace quatrot {
namespace {

// A stage, and a time in it: since its start, or until its end.
using Moment = std::pair<int, int>;

// The least time from the start of a stage to the step's own.
int lead_of(const Paths::Step& step) {
  int lead = 0;
  for (const auto& edge : step.edges) lead = std::max(lead, edge.delay);
  return lead;
}

// With everything as early as it can be, but not before its stage in `floors`.
std::vector<Moment> earliest(const Paths& paths, int period, const std::vector<int>& floors) {
  std::vector<Moment> moments(paths.steps.size());
  for (std::size_t id = 0; id < moments.size(); ++id) {
    const Paths::Step& step = paths.steps[id];
    Moment moment{std::max(floors[id], step.is_first ? 0 : moments[id - 1].first), 0};
    for (const auto& edge : step.edges) {
      const Paths::Signal& signal = paths.signals[edge.signal];
      const auto [stage, time] = moments[signal.driver];
      moment = std::max(moment, {stage, time + signal.delay + edge.delay});
    }
    if (moment.second + step.tail > period) moment = {moment.first + 1, 0};
    moments[id] = {moment.first, std::max(moment.second, lead_of(step))};
  }
  return moments;
}

// Counted from the end, with everything as late as it can be, but not past its count in `floors`.
std::vector<Moment> last_possible(const Paths& paths, int period, const std::vector<int>& floors) {
  std::vector<Moment> moments(paths.steps.size());
  for (std::size_t id = moments.size(); id-- > 0;) {
    const Paths::Step& step = paths.steps[id];
    Moment& moment = moments[id];
    moment = std::max(moment, {floors[id], 0});
    if (moment.second + lead_of(step) > period) moment = {moment.first + 1, 0};
    moment.second = std::max(moment.second, step.tail);
    if (!step.is_first) moments[id - 1] = std::max(moments[id - 1], {moment.first, 0});
    for (const auto& edge : step.edges) {
      const Paths::Signal& signal = paths.signals[edge.signal];
      Moment& driver = moments[signal.driver];
      driver = std::max(driver, {moment.first, moment.second + edge.delay + signal.delay});
    }
  }
  return moments;
}

int ranks_needed(const Paths& paths, int period) {
  return std::ranges::max(last_possible(paths, period, std::vector<int>(paths.steps.size()))).first;
}

int shortest_period(const Paths& paths, int registers, int least) {
  int most = least;
  for (const Paths::Step& step : paths.steps) {
    least = std::max(least, lead_of(step) + step.tail);
    most += lead_of(step) + step.tail;
  }
  while (least < most) {
    const int middle = std::midpoint(least, most);
    if (ranks_needed(paths, middle) <= registers) {
      most = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

enum class Side : std::uint8_t { ahead, behind, either };

// Settles each step that may lie on either side of a rank, so that the rank costs least.
void cut_cheaply(const Paths& paths, std::vector<Side>& sides) {
  std::vector<std::size_t> nodes;
  MinCut cut;
  nodes.reserve(sides.size());
  for (const Side side : sides) {
    nodes.push_back(side == Side::either  ? cut.add_node()
                    : side == Side::ahead ? MinCut::source
                                          : MinCut::sink);
  }
  for (std::size_t id = 0; id < sides.size(); ++id) {
    if (sides[id] == Side::either && !paths.steps[id].is_first)
      cut.connect(nodes[id], nodes[id - 1], MinCut::uncuttable);
  }
  for (const Paths::Signal& signal : paths.signals) {
    const auto is_ahead = [&](int step) { return sides[step] == Side::ahead; };
    if (sides[signal.driver] == Side::behind || std::ranges::all_of(signal.readers, is_ahead))
      continue;
    const std::size_t held = cut.add_node();
    cut.connect(nodes[signal.driver], held, signal.price);
    for (const int reader : signal.readers) {
      cut.connect(held, nodes[reader], MinCut::uncuttable);
      if (sides[reader] == Side::either)
        cut.connect(nodes[reader], nodes[signal.driver], MinCut::uncuttable);
    }
  }
  const std::vector<bool> stays = cut.solve();
  for (std::size_t id = 0; id < sides.size(); ++id)
    sides[id] = stays[nodes[id]] ? Side::ahead : Side::behind;
}

// Moves the rank after stage `rank` to its cheapest place between the one before it and the one
// after it. If the later ones are not `placed` yet, it leaves them room enough.
void place_rank(const Netlist& netlist, const Paths& paths, int period, int ranks, int rank,
                bool placed, std::vector<int>& stages) {
  std::vector<int> from_start(stages.size());
  std::vector<int> from_end(stages.size());
  for (std::size_t id = 0; id < stages.size(); ++id) {
    from_start[id] = std::min(stages[id], rank);
    if (placed) from_end[id] = ranks - std::max(stages[id], rank + 1);
  }
  const auto early = earliest(paths, period, from_start);
  const auto late = last_possible(paths, period, from_end);
  std::vector<Side> sides(stages.size(), Side::either);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    const Cell& cell = netlist.cells[paths.steps[id].cell];
    if (early[id].first > rank || (placed && stages[id] > rank + 1) || cell.is<cell::Output>())
      sides[id] = Side::behind;
    if (ranks - late[id].first <= rank || stages[id] < rank || cell.operands.empty())
      sides[id] = Side::ahead;
  }
  cut_cheaply(paths, sides);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    stages[id] =
        sides[id] == Side::ahead ? std::min(stages[id], rank) : std::max(stages[id], rank + 1);
  }
}

}  // namespace

int pipeline(Circuit& circuit, int registers) {
  Netlist& netlist = circuit.netlist;
  const Paths paths = paths_of(circuit);
  const int period = shortest_period(paths, registers, circuit.technology.timing.least_stage);
  const int ranks = ranks_needed(paths, period);
  std::vector<int> stages(paths.steps.size());
  // The first ranks are placed blind to what the later ones will cost, so all get more turns.
  for (const bool placed : {false, true, true}) {
    for (int rank = 0; rank < ranks; ++rank)
      place_rank(netlist, paths, period, ranks, rank, placed, stages);
  }

  const int input_ranks = std::max(0, registers - ranks - 1);
  std::vector<std::vector<int>> by_cell(netlist.cells.size());
  for (std::size_t id = 0; id < stages.size(); ++id) {
    const Paths::Step& step = paths.steps[id];
    const Cell& cell = netlist.cells[step.cell];
    std::vector<int>& own = by_cell[step.cell];
    // A constant column is worth no slice of its own.
    own.push_back(step.edges.empty() && !step.is_first ? own.back() : input_ranks + stages[id]);
    if (cell.operands.empty() || cell.is<cell::Output>())
      own = {cell.operands.empty() ? 0 : registers};
  }
  slice_by_stage(netlist, by_cell);
  insert_registers(netlist, circuit.technology.adders == AdderStyle::chain);
  return period;
}

}  // namespace quatrot
