#include "generator/passes/stages.hpp"

#include <algorithm>
#include <climits>
#include <numeric>

#include "generator/passes/min_cut.hpp"
#include "generator/passes/registers.hpp"
#include "generator/passes/slices.hpp"
#include "generator/technology/delay.hpp"
#include "generator/technology/paths.hpp"

namespace quatrot {
namespace {

// A stage, and a time in it: since its start, or until its end.
using Moment = std::pair<int, int>;

// How the ranks are spent, and the time that this leaves for the logic of each stage.
struct Budget {
  Budget(const Timing& timing, const Clocking& clocking, int cuts, int period)
      : ranks(cuts), inner(period - timing.launch - timing.capture) {
    const int spare = clocking.registers - ranks;
    const bool at_outputs =
        clocking.at_outputs || (!clocking.period && spare > int{clocking.at_inputs});
    input_ranks = spare - int{at_outputs};
    first_gain = input_ranks > 0 ? 0 : timing.launch - clocking.outside.arrival;
    last_gain = at_outputs ? 0 : timing.capture - clocking.outside.setup;
  }

  [[nodiscard]] int of(int stage) const {
    return inner + (stage == 0 ? first_gain : 0) + (stage == ranks ? last_gain : 0);
  }

  [[nodiscard]] bool follows_registers(int stage) const { return stage + input_ranks > 0; }

  int ranks;  // Within the logic.
  int input_ranks;
  int inner;
  int first_gain;
  int last_gain;
};

// The least time from the start of a stage to the step's own. Any operand may come from a register.
int lead_of(const Paths& paths, const Paths::Step& step, bool follows_registers) {
  int lead = 0;
  for (const auto& edge : step.edges)
    lead = std::max(lead, edge.delay + (follows_registers ? paths.signals[edge.signal].strain : 0));
  return lead;
}

// With everything as early as it can be, but not before its stage in `floors`.
std::vector<Moment> earliest(const Paths& paths, const Budget& budget,
                             const std::vector<int>& floors) {
  std::vector<Moment> moments(paths.steps.size());
  for (std::size_t id = 0; id < moments.size(); ++id) {
    const Paths::Step& step = paths.steps[id];
    Moment moment{std::max(floors[id], step.is_first ? 0 : moments[id - 1].first), 0};
    for (const auto& edge : step.edges) {
      const Paths::Signal& signal = paths.signals[edge.signal];
      const auto [stage, time] = moments[signal.driver];
      moment = std::max(moment, {stage, time + signal.delay + edge.delay});
    }
    moment.second =
        std::max(moment.second, lead_of(paths, step, budget.follows_registers(moment.first)));
    while (moment.first < budget.ranks && moment.second + step.tail > budget.of(moment.first))
      moment = {moment.first + 1, lead_of(paths, step, true)};
    moments[id] = moment;
  }
  return moments;
}

// Counted from the end, with everything as late as it can be, but not past its count in `floors`.
std::vector<Moment> last_possible(const Paths& paths, const Budget& budget,
                                  const std::vector<int>& floors) {
  std::vector<Moment> moments(paths.steps.size());
  for (std::size_t id = moments.size(); id-- > 0;) {
    const Paths::Step& step = paths.steps[id];
    Moment& moment = moments[id];
    moment = std::max(moment, {floors[id], 0});
    moment.second = std::max(moment.second, step.tail);
    // A stage may be too short for this step alone, where the next is not.
    for (int stage = budget.ranks - moment.first; stage >= 0; --stage) {
      if (moment.second + lead_of(paths, step, budget.follows_registers(stage)) <= budget.of(stage))
        break;
      moment = {moment.first + 1, step.tail};
    }
    if (!step.is_first) moments[id - 1] = std::max(moments[id - 1], {moment.first, 0});
    for (const auto& edge : step.edges) {
      const Paths::Signal& signal = paths.signals[edge.signal];
      Moment& driver = moments[signal.driver];
      driver = std::max(driver, {moment.first, moment.second + edge.delay + signal.delay});
    }
  }
  return moments;
}

bool fits(const Paths& paths, const Budget& budget) {
  const auto moments = last_possible(paths, budget, std::vector<int>(paths.steps.size()));
  return std::ranges::max(moments).first <= budget.ranks;
}

int most_ranks(const Clocking& clocking) {
  return clocking.registers - int{clocking.at_inputs} - int{clocking.at_outputs};
}

// But not below `least`.
int shortest_period(const Paths& paths, const Timing& timing, const Clocking& clocking, int least) {
  const auto is_met = [&](int period) {
    return fits(paths, Budget(timing, clocking, most_ranks(clocking), period));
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
void place_rank(const Netlist& netlist, const Paths& paths, const Budget& budget, int rank,
                bool placed, std::vector<int>& stages) {
  const int ranks = budget.ranks;
  std::vector<int> from_start(stages.size());
  std::vector<int> from_end(stages.size());
  for (std::size_t id = 0; id < stages.size(); ++id) {
    from_start[id] = std::min(stages[id], rank);
    if (placed) from_end[id] = ranks - std::max(stages[id], rank + 1);
  }
  const auto early = earliest(paths, budget, from_start);
  const auto late = last_possible(paths, budget, from_end);
  std::vector<Side> sides(stages.size(), Side::either);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    const int cell = paths.steps[id].cell;
    const bool is_source = cell != no_cell && netlist.cells[cell].operands.empty();
    if (early[id].first > rank || (placed && stages[id] > rank + 1) || cell == no_cell)
      sides[id] = Side::behind;
    if (ranks - late[id].first <= rank || stages[id] < rank || is_source) sides[id] = Side::ahead;
  }
  cut_cheaply(paths, sides);
  for (std::size_t id = 0; id < stages.size(); ++id) {
    stages[id] =
        sides[id] == Side::ahead ? std::min(stages[id], rank) : std::max(stages[id], rank + 1);
  }
}

// A DSP block has one register after each of its parts, and more only at its inputs. So a part that
// several ranks follow moves on to the last of them.
void fill_dsp_registers(const Circuit& circuit, const Paths& paths, std::vector<int>& stages) {
  for (std::size_t id = stages.size(); id-- > 0;) {
    const Paths::Step& step = paths.steps[id];
    if (step.cell == no_cell || !is_in_dsp(circuit.technology, circuit.netlist.cells[step.cell]))
      continue;
    int first_read = INT_MAX;
    for (const int result : step.results) {
      for (const int reader : paths.signals[result].readers)
        first_read = std::min(first_read, stages[reader]);
    }
    if (first_read != INT_MAX) stages[id] = std::max(stages[id], first_read - 1);
  }
}

}  // namespace

int shortest_period(const Circuit& circuit, const Clocking& clocking,
                    const std::vector<Bits>& results) {
  return shortest_period(paths_of(circuit.netlist, circuit.technology, results),
                         circuit.technology.timing, clocking, 0);
}

std::vector<Bits> pipeline(Circuit& circuit, const Clocking& clocking, std::vector<Bits> results) {
  Netlist& netlist = circuit.netlist;
  const Timing& timing = circuit.technology.timing;
  const Paths paths = paths_of(netlist, circuit.technology, results);
  const int period = shortest_period(paths, timing, clocking, clocking.period.value_or(0));
  Budget budget(timing, clocking, 0, period);
  while (!fits(paths, budget)) budget = {timing, clocking, budget.ranks + 1, period};
  std::vector<int> stages(paths.steps.size());
  // The first ranks are placed blind to what the later ones will cost, so all get more turns.
  for (const bool placed : {false, true, true}) {
    for (int rank = 0; rank < budget.ranks; ++rank)
      place_rank(netlist, paths, budget, rank, placed, stages);
  }
  fill_dsp_registers(circuit, paths, stages);

  std::vector<std::vector<int>> by_cell(netlist.cells.size());
  for (std::size_t id = 0; id < stages.size() - results.size(); ++id) {
    const Paths::Step& step = paths.steps[id];
    std::vector<int>& own = by_cell[step.cell];
    // A constant column is worth no slice of its own.
    own.push_back(step.edges.empty() && !step.is_first ? own.back()
                                                       : budget.input_ranks + stages[id]);
    if (netlist.cells[step.cell].operands.empty()) own = {0};
  }
  slice_by_stage(netlist, by_cell, results);
  insert_registers(netlist, circuit.technology.keeps_polarity, results, clocking.registers);
  return results;
}

}  // namespace quatrot
