// The cost model estimates a schedule's hardware, quickly enough to steer a search.
#pragma once

#include <bitset>

#include "generator/units/folded/scheduling/registers.hpp"

namespace quatrot::folding {

class CostModel {
 public:
  CostModel(const Tasks& tasks, const Constraints& constraints)
      : tasks_(tasks), constraints_(constraints) {}

  /// Returns the cost for one bit of a square, in sixths of a logic cell. On the way, it swaps the
  /// operands of each task whose functional unit has them on the other sides already.
  int cost(Schedule& schedule);

 private:
  static constexpr std::size_t places = unit_numbers + most_bindings * most_tasks;
  // Each place may be doubled, and inverted. Zero comes last.
  static constexpr std::size_t zero_input = 4 * places;

  struct Side {
    std::bitset<zero_input + 1> inputs;
    bool is_connected = false;
    int refund = 0;

    int connect(std::size_t input);
  };

  struct FunctionalUnit {
    int evaluation = 0;  // The rest is stale unless this equals `evaluation_`.
    bool adds = false;
    std::array<Side, 2> sides;
  };

  std::size_t input_of(const Term& term, int time);
  int cost_of_task(const Task& task, Slot& slot);
  int cost_of_registers();

  const Tasks& tasks_;
  const Constraints& constraints_;
  Allocation allocation_;
  int evaluation_ = 0;
  std::bitset<places> fans_out_;  // These places drive more than a single register.
  std::vector<FunctionalUnit> units_ = std::vector<FunctionalUnit>(unit_numbers);
};

}  // namespace quatrot::folding
