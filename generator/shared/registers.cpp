#include "generator/shared/registers.hpp"

#include <algorithm>

namespace quatrot::shared {

int Allocation::claim(const Place& source, int bank, int load_time, int clocks) {
  const int step = load_time % interval_;
  const Steps unwrapped = ((1U << clocks) - 1) << (step + 1);
  const Steps holds = (unwrapped | unwrapped >> interval_) & ((1U << interval_) - 1);
  auto home = std::find_if(registers_.begin(), registers_.end(), [&](const Register& other) {
    return (other.holds & holds) == 0 && other.bank == bank && other.source == source;
  });
  if (home == registers_.end()) home = registers_.insert(home, {source, bank});
  home->loads |= 1U << step;
  home->holds |= holds;
  return static_cast<int>(home - registers_.begin());
}

void Allocation::allocate(const Tasks& tasks, const Frame& frame, const Schedule& schedule) {
  interval_ = frame.interval;
  registers_.clear();
  values_.resize(tasks.size());
  for (std::size_t id = 0; id < tasks.size(); ++id) {
    Value& value = values_[id];
    value.unit = {tasks[id].kind, schedule[id].unit};
    value.birth = value.last_read = schedule[id].time;
    value.homes.clear();
    if (tasks[id].kind == Kind::square) continue;  // The components have their own registers.
    for (const Term& term : tasks[id].operands) {
      if (term.task == no_task) continue;
      int& last_read = at(values_, term.task).last_read;
      last_read = std::max(last_read, value.birth);
    }
  }
  for (std::size_t id = 0; id < tasks.size(); ++id) {
    Value& value = values_[id];
    Place source = value.unit;
    for (int time = value.birth; time < value.last_read; time += interval_) {
      value.homes.push_back(
          claim(source, schedule[id].bank, time, std::min(interval_, value.last_read - time)));
      source = {{}, value.homes.back(), true};
    }
  }
}

}  // namespace quatrot::shared
