#include "generator/units/folded/scheduling/registers.hpp"

#include <algorithm>

namespace quatrot::folding {

// Takes the first register that is free for the `clocks` after the step `load`.
Place Allocation::claim(const Place& source, Steps load, int clocks) {
  const Steps unwrapped = (load << (clocks + 1)) - (load << 1);
  const Steps holds = (unwrapped | unwrapped >> interval_) & ((1U << interval_) - 1);
  auto binding = registers_.begin();
  while (binding != registers_.end() &&
         ((binding->holds & holds) != 0 || binding->source != source))
    ++binding;
  const Place place{TaskKind::keep, static_cast<int>(binding - registers_.begin())};
  if (binding == registers_.end()) {
    registers_.push_back({source, load, holds});
  } else {
    binding->loads |= load;
    binding->holds |= holds;
  }
  return place;
}

void Allocation::allocate(const Tasks& tasks, const Constraints& constraints,
                          const Schedule& schedule) {
  interval_ = constraints.interval;
  registers_.clear();
  values_.resize(tasks.size());
  const std::size_t count = tasks.size();
  for (std::size_t id = 0; id < count; ++id) {
    Value& value = values_[id];
    value.places[0] = {tasks[id].kind, schedule[id].unit};
    value.birth = value.last_read = schedule[id].time;
    if (tasks[id].kind == TaskKind::square) continue;  // The components have their own registers.
    for (const Term& term : tasks[id].operands) {
      if (term.task == no_task) continue;
      int& last_read = values_[term.task].last_read;
      last_read = std::max(last_read, value.birth);
    }
  }
  for (std::size_t id = 0; id < count; ++id) {
    Value& value = values_[id];
    int binding = 0;
    for (int wait = value.last_read - value.birth; wait > 0; wait -= interval_, ++binding) {
      value.places[binding + 1] =
          claim(value.places[binding], constraints.step[value.birth], std::min(interval_, wait));
    }
  }
}

std::span<const Place> Allocation::bindings(int task) const {
  const Value& value = values_[task];
  const int count = (value.last_read - value.birth + interval_ - 1) / interval_;
  return std::span(value.places).subspan(1, static_cast<std::size_t>(count));
}

}  // namespace quatrot::folding
