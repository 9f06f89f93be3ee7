// Register allocation. Each register has one source, so that only the units need multiplexers.
#pragma once

#include <vector>

#include "generator/shared/schedule.hpp"

namespace quatrot::shared {

/// The output of a unit, or of a register.
struct Place {
  Kind kind{};    ///< Of the unit.
  int index = 0;  ///< Of the unit or the register.
  bool is_register = false;

  bool operator==(const Place&) const = default;
};

struct Register {
  Place source;
  int bank = 0;
  Steps loads = 0;  ///< It takes its source at the end of these.
  Steps holds = 0;  ///< And is occupied during these.
};

/// Registers for a schedule. A value that outlives the interval would be overwritten by the next
/// sample's, so it moves on to another register.
class Allocation {
 public:
  /// Replaces the last allocation, and reuses its memory.
  void allocate(const Tasks& tasks, const Frame& frame, const Schedule& schedule);

  [[nodiscard]] const std::vector<Register>& registers() const { return registers_; }
  /// The registers that a task's value passes through, in order.
  [[nodiscard]] const std::vector<int>& homes(int task) const { return at(values_, task).homes; }

  /// Where a task's value is at a time when it is read.
  [[nodiscard]] Place place(int task, int time) const {
    const Value& value = at(values_, task);
    if (value.homes.empty() || time <= value.birth) return value.unit;
    return {{}, at(value.homes, (time - value.birth - 1) / interval_), true};
  }

 private:
  struct Value {
    Place unit;
    int birth = 0;
    int last_read = 0;
    std::vector<int> homes;
  };

  int claim(const Place& source, int bank, int load_time, int clocks);

  int interval_ = 1;
  std::vector<Value> values_;  // By task.
  std::vector<Register> registers_;
};

}  // namespace quatrot::shared
