// Each register has one source, so that only the functional units need multiplexers.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "generator/units/folded/scheduling/schedule.hpp"

namespace quatrot::folding {

struct Register {
  Place source;
  Steps loads = 0;  ///< It takes its source at the end of these steps.
  Steps holds = 0;  ///< It is occupied during these steps.
};

/// Binds a schedule's values to registers. A value that outlives the interval would be overwritten
/// by the next sample's, so it moves on to another register.
class Allocation {
 public:
  /// Replaces the last allocation, and reuses its memory.
  void allocate(const Tasks& tasks, const Constraints& constraints, const Schedule& schedule);

  [[nodiscard]] const std::vector<Register>& registers() const { return registers_; }

  /// Returns the registers that a task's value passes through, in order.
  [[nodiscard]] std::span<const Place> bindings(int task) const;

  /// Returns where a task's value is at a time when it is read.
  [[nodiscard]] Place place(int task, int time) const {
    const Value& value = values_[task];
    const int age = std::min(time, value.last_read) - value.birth;
    return value.places[int{age > 0} + int{age > interval_} + int{age > 2 * interval_}];
  }

 private:
  struct Value {
    int birth = 0;
    int last_read = 0;
    std::array<Place, 1 + most_bindings> places{};  // Its registers follow its functional unit.
  };

  Place claim(const Place& source, Steps load, int clocks);

  int interval_ = 1;
  std::vector<Value> values_;  // Each task has one.
  std::vector<Register> registers_;
};

}  // namespace quatrot::folding
