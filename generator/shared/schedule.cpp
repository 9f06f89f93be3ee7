#include "generator/shared/schedule.hpp"

#include <algorithm>
#include <stdexcept>

namespace quatrot::shared {
namespace {

int level_of(Kind kind, const Slot& slot) {
  return kind == Kind::sum ? slot.unit % levels : levels - 1;
}

// The first time at which a unit of this level can read the term.
int ready_time(const Tasks& tasks, const Schedule& schedule, const Term& term, int level) {
  if (term.task == no_task || at(tasks, term.task).kind == Kind::component) return 0;
  const Slot& slot = at(schedule, term.task);
  return slot.time + (level_of(at(tasks, term.task).kind, slot) < level ? 0 : 1);
}

int ready_time(const Tasks& tasks, const Schedule& schedule, const Task& task, int level) {
  return std::max(ready_time(tasks, schedule, task.operands[0], level),
                  ready_time(tasks, schedule, task.operands[1], level));
}

// The squares, with those that have the longest way to an entry first.
std::vector<int> squares_by_urgency(const Tasks& tasks) {
  std::vector<int> way(tasks.size());
  std::vector<int> squares;
  for (int id = static_cast<int>(tasks.size()); id-- > 0;) {
    if (at(tasks, id).kind == Kind::square) squares.insert(squares.begin(), id);
    for (const Term& term : at(tasks, id).operands) {
      if (term.task != no_task) at(way, term.task) = std::max(at(way, term.task), at(way, id) + 1);
    }
  }
  std::stable_sort(squares.begin(), squares.end(),
                   [&](int a, int b) { return at(way, a) > at(way, b); });
  return squares;
}

}  // namespace

Span times_for(Kind kind, const Frame& frame) {
  if (kind == Kind::square) return {0, frame.interval - 1};
  return {kind == Kind::sum ? 1 : frame.last_time - frame.interval + 1, frame.last_time};
}

int faults(const Tasks& tasks, const Frame& frame, const Schedule& schedule) {
  std::array<std::array<Steps, most_units>, 4> busy{};  // By kind and unit.
  int count = 0;
  for (std::size_t id = 0; id < tasks.size(); ++id) {
    const Task& task = tasks[id];
    const Slot& slot = schedule[id];
    if (task.kind == Kind::component) continue;
    const Span span = times_for(task.kind, frame);
    const int ready = ready_time(tasks, schedule, task, level_of(task.kind, slot));
    count += std::max({0, std::max(ready, span.first) - slot.time, slot.time - span.last});

    Steps& steps = at(busy[static_cast<std::size_t>(task.kind)], slot.unit);
    const Steps step = 1U << slot.time % frame.interval;
    if ((steps & step) != 0) ++count;
    steps |= step;
  }
  return count;
}

Schedule plain_schedule(const Tasks& tasks, const Frame& frame) {
  Schedule schedule(tasks.size());
  int squares = 0;
  for (const int id : squares_by_urgency(tasks)) {
    at(schedule, id) = {squares % frame.squarers, squares / frame.squarers};
    ++squares;
  }
  int sums = 0;
  int entries = 0;
  for (std::size_t id = 0; id < tasks.size(); ++id) {
    const Task& task = tasks[id];
    if (task.kind == Kind::component) schedule[id] = {static_cast<int>(id)};
    if (task.kind == Kind::entry) schedule[id] = {entries++, frame.last_time};
    if (task.kind != Kind::sum) continue;
    const int time = ready_time(tasks, schedule, task, levels - 1);
    int level = 0;
    while (ready_time(tasks, schedule, task, level) > time) ++level;
    schedule[id] = {levels * sums++ + level, time};
  }
  if (levels * sums > most_units || faults(tasks, frame, schedule) > 0) {
    throw std::logic_error("the graph does not fit the shared unit's latency");
  }
  return schedule;
}

}  // namespace quatrot::shared
