#include "generator/units/folded/scheduling/schedule.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <stdexcept>

namespace quatrot::folding {
namespace {

// The tasks with the longest way to an entry come first.
std::vector<int> by_urgency(const Tasks& tasks) {
  std::vector<int> way(tasks.size());
  for (int id = static_cast<int>(tasks.size()); id-- > 0;) {
    for (const Term& term : tasks[id].operands) {
      if (term.task != no_task) way[term.task] = std::max(way[term.task], way[id] + 1);
    }
  }
  std::vector<int> order(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return way[a] > way[b]; });
  return order;
}

// At each time in turn, every free functional unit takes the most urgent task that is ready for it.
class ListScheduler {
 public:
  ListScheduler(const Tasks& tasks, const Constraints& constraints)
      : tasks_(tasks), constraints_(constraints), schedule_(tasks.size(), {0, most_times}) {
    for (const int id : by_urgency(tasks)) {
      if (tasks[id].kind == TaskKind::component) {
        schedule_[id] = {id};
      } else {
        waiting_.push_back(id);
      }
    }
  }

  std::optional<Schedule> schedule(int adders, int entry_units) && {
    for (int time = 0; time <= constraints_.last_time; ++time) {
      for (int unit = 0; unit < constraints_.squarers; ++unit) fill(TaskKind::square, {unit, time});
      for (int level = 0; level < levels; ++level) {
        for (int unit = level; unit < adders; unit += levels) fill(TaskKind::sum, {unit, time});
      }
      for (int unit = 0; unit < entry_units; ++unit) fill(TaskKind::entry, {unit, time});
    }
    return waiting_.empty() ? std::optional(std::move(schedule_)) : std::nullopt;
  }

 private:
  void fill(TaskKind kind, const Slot& slot) {
    Steps& busy = busy_[Place{kind, slot.unit}.number()];
    if (!constraints_.allows(kind, slot.time) || (busy & constraints_.step[slot.time]) != 0) return;
    const auto is_there = [&](const Term& term) {
      return term.task == no_task ||
             in_time(constraints_, tasks_[term.task].kind, schedule_[term.task], kind, slot);
    };
    const auto next = std::find_if(waiting_.begin(), waiting_.end(), [&](int id) {
      const Task& task = tasks_[id];
      return task.kind == kind && is_there(task.operands[0]) && is_there(task.operands[1]);
    });
    if (next == waiting_.end()) return;
    schedule_[*next] = slot;
    busy |= constraints_.step[slot.time];
    waiting_.erase(next);
  }

  const Tasks& tasks_;
  const Constraints& constraints_;
  Schedule schedule_;
  std::vector<int> waiting_;
  std::array<Steps, unit_numbers> busy_{};
};

}  // namespace

Constraints::Constraints(int squarer_count, int clocks, int last, bool chained)
    : squarers(squarer_count), interval(clocks), last_time(last), chains(chained) {
  for (int time = 0; time < most_times; ++time) step[time] = 1U << time % interval;
}

Schedule first_schedule(const Tasks& tasks, const Constraints& constraints) {
  if (std::ssize(tasks) > most_tasks ||
      constraints.last_time > most_bindings * constraints.interval) {
    throw std::logic_error("the graph is too large to share");
  }
  for (int units = 2; units <= most_units; ++units) {
    for (int entry_units = 1; entry_units < units; ++entry_units) {
      auto schedule = ListScheduler(tasks, constraints).schedule(units - entry_units, entry_units);
      if (schedule) return *std::move(schedule);
    }
  }
  throw std::logic_error("the graph does not fit the shared unit's latency");
}

}  // namespace quatrot::folding
