#include "generator/units/folded/scheduling/search.hpp"

#include <algorithm>
#include <bit>
#include <random>

#include "generator/units/folded/scheduling/cost_model.hpp"
#include "generator/units/folded/scheduling/schedule.hpp"

namespace quatrot::folding {
namespace {

// Any seed gives a right unit. Of the first twenty, this does best for one squarer on iCE40.
constexpr unsigned annealing_seed = 6;
// The search for a latency anneals many times, and all of them together must take under 2 s.
constexpr int trials = 7000;
constexpr int first_temperature = 28;  // The unit is a sixteenth of the cost model's.
constexpr int last_temperature = 13;

class Annealer {
 public:
  Annealer(const Tasks& tasks, const Constraints& constraints)
      : tasks_(tasks), constraints_(constraints), readers_(tasks.size()) {
    for (int id = 0; id < std::ssize(tasks); ++id) {
      if (kind(id) == TaskKind::component) continue;
      movable_.push_back(id);
      peers_[static_cast<std::size_t>(kind(id))].push_back(id);
      for (const Term& term : tasks[id].operands) {
        if (term.task != no_task) readers_[term.task].push_back(id);
      }
    }
  }

  Schedule anneal(Schedule current) {
    CostModel cost_model(tasks_, constraints_);
    int current_cost = cost_model.cost(current);
    Schedule best = current;
    int best_cost = current_cost;
    for (int trial = 0; trial < trials; ++trial) {
      find_neighbour(current);
      const int cost = cost_model.cost(next_);
      if (cost > current_cost + tolerance(trial)) continue;
      current.swap(next_);
      current_cost = cost;
      if (cost >= best_cost) continue;
      best = current;
      best_cost = cost;
    }
    return best;
  }

 private:
  [[nodiscard]] TaskKind kind(int id) const { return tasks_[id].kind; }
  [[nodiscard]] const std::vector<int>& peers(int id) const {
    return peers_[static_cast<std::size_t>(kind(id))];
  }

  // The standard fixes the engine's numbers, but not those of its distributions.
  int below(int count) {
    return static_cast<int>(std::uint64_t{random_()} * static_cast<unsigned>(count) >> 32);
  }
  int pick(const std::vector<int>& ids) { return ids[below(static_cast<int>(ids.size()))]; }

  // Draws how much worse a schedule may be and still be taken. Each `temperature` halves the odds.
  int tolerance(int trial) {
    const int temperature =
        first_temperature - (first_temperature - last_temperature) * trial / trials;
    const int halvings = std::countr_zero(static_cast<std::uint32_t>(random_()));
    return (temperature * halvings + below(temperature)) / 16;
  }

  [[nodiscard]] bool feeds(int from, int to) const {
    return from == no_task || in_time(constraints_, kind(from), next_[from], kind(to), next_[to]);
  }

  // Finds another task that has the same functional unit in the same step.
  [[nodiscard]] int conflict_of(int id) const {
    const Slot& slot = next_[id];
    for (const int peer : peers(id)) {
      const Slot& other = next_[peer];
      if (other.unit == slot.unit && peer != id &&
          constraints_.step[other.time] == constraints_.step[slot.time]) {
        return peer;
      }
    }
    return no_task;
  }

  [[nodiscard]] bool is_legal(int id) const {
    const auto& [a, b] = tasks_[id].operands;
    const auto& readers = readers_[id];
    return constraints_.allows(kind(id), next_[id].time) && feeds(a.task, id) &&
           feeds(b.task, id) &&
           std::all_of(readers.begin(), readers.end(),
                       [&](int reader) { return feeds(id, reader); }) &&
           conflict_of(id) == no_task;
  }

  // A swap is always legal, so this ends.
  void find_neighbour(const Schedule& current) {
    do {
      next_ = current;
      moved_.clear();
      const int id = pick(movable_);
      const int choice = below(32);
      if (choice > 10) {
        relocate(id);
      } else if (choice > 0) {
        trade(id, pick(peers(id)));
      } else if (kind(id) != TaskKind::entry) {
        next_[id].swapped = !next_[id].swapped;
        return;
      }
    } while (moved_.empty() ||
             !std::all_of(moved_.begin(), moved_.end(), [&](int id) { return is_legal(id); }));
  }

  // Two tasks trade slots, and so do their operands if one would be late.
  void trade(int a, int b) {
    if (a == b || a == no_task || b == no_task || kind(a) != kind(b)) return;
    std::swap(next_[a], next_[b]);
    moved_.insert(moved_.end(), {a, b});
    for (std::size_t side = 0; side < 2; ++side) {
      const int of_a = tasks_[a].operands[side].task;
      const int of_b = tasks_[b].operands[side].task;
      if (!feeds(of_a, a) || !feeds(of_b, b)) trade(of_a, of_b);
    }
  }

  // Moves a task to another functional unit, time or both. A task in the way takes the freed slot.
  void relocate(int id) {
    Slot& slot = next_[id];
    const Slot old = slot;
    const int choice = below(4);
    if (choice != 0) {
      const bool opens_unit = kind(id) != TaskKind::square && below(16) == 0;
      slot.unit = opens_unit ? below(most_units) : next_[pick(peers(id))].unit;
    }
    if (choice < 2) {
      static constexpr std::array clocks = {-2, -1, -1, 1, 1, 2};
      slot.time = std::max(0, slot.time + clocks[below(clocks.size())]);
    }
    if (slot == old) return;
    moved_.push_back(id);
    const int conflict = conflict_of(id);
    if (conflict == no_task) return;
    Slot& other = next_[conflict];
    other.unit = old.unit;
    if (other.time == slot.time) other.time = old.time;
    moved_.push_back(conflict);
  }

  const Tasks& tasks_;
  const Constraints& constraints_;
  std::vector<std::vector<int>> readers_;  // Each task has a list.
  std::vector<int> movable_;
  std::array<std::vector<int>, 4> peers_;  // Each kind has a list.
  std::mt19937 random_{annealing_seed};
  Schedule next_;
  std::vector<int> moved_;  // These tasks differ between `next_` and the current schedule.
};

}  // namespace

Schedule small_schedule(const Tasks& tasks, const Constraints& constraints) {
  return Annealer(tasks, constraints).anneal(first_schedule(tasks, constraints));
}

}  // namespace quatrot::folding
