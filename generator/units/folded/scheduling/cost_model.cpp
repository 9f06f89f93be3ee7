#include "generator/units/folded/scheduling/cost_model.hpp"

#include <utility>

namespace quatrot::folding {
namespace {

constexpr int adder_cost = 6;
constexpr int entry_cost = 8;
constexpr int input_cost = 6;  // Each input of a multiplexer but the first costs this.
constexpr int zero_cost = 2;
constexpr int inverter_cost = 6;
constexpr int register_cost = 6;
// An FPGA's logic cell holds a flip-flop too, if its LUT drives nothing else.
constexpr int packing_refund = 4;

}  // namespace

// An inverter is free within a multiplexer, so a second input refunds that of the first.
inline int CostModel::Side::connect(std::size_t input) {
  if (inputs[input]) return 0;
  inputs[input] = true;
  if (input == zero_input) return zero_cost;
  if (is_connected) return input_cost - std::exchange(refund, 0);
  is_connected = true;
  return refund = input % 2 == 1 ? inverter_cost : 0;
}

inline std::size_t CostModel::input_of(const Term& term, int time) {
  if (term.task == no_task) return zero_input;
  const auto place = static_cast<std::size_t>(allocation_.place(term.task, time).number());
  fans_out_[place] = true;
  return 4 * place + (term.doublings > 0 ? 2 : 0) + (term.negated ? 1 : 0);
}

inline int CostModel::cost_of_task(const Task& task, Slot& slot) {
  FunctionalUnit& unit = units_[Place{task.kind, slot.unit}.number()];
  int cost = 0;
  if (unit.evaluation != evaluation_) {
    unit = {evaluation_, false, {}};
    if (task.kind == TaskKind::entry) cost += entry_cost;
  }
  if (task.adds() && !std::exchange(unit.adds, true)) cost += adder_cost;

  std::size_t first = input_of(task.operands[slot.swapped ? 1 : 0], slot.time);
  std::size_t second = input_of(task.operands[slot.swapped ? 0 : 1], slot.time);
  auto& [left, right] = unit.sides;
  if (int{left.inputs[second]} + int{right.inputs[first]} >
      int{left.inputs[first]} + int{right.inputs[second]}) {
    std::swap(first, second);
    slot.swapped = !slot.swapped;
  }
  cost += left.connect(first);
  if (task.kind != TaskKind::entry) cost += right.connect(second);
  return task.kind == TaskKind::square ? cost / 2 : cost;  // Components are half as wide.
}

int CostModel::cost_of_registers() {
  std::bitset<places> is_kept;
  for (const Register& binding : allocation_.registers()) {
    const auto source = static_cast<std::size_t>(binding.source.number());
    if (is_kept[source] || binding.source.kind == TaskKind::keep) fans_out_[source] = true;
    is_kept[source] = true;
  }
  return register_cost * static_cast<int>(allocation_.registers().size()) -
         packing_refund * static_cast<int>((is_kept & ~fans_out_).count());
}

int CostModel::cost(Schedule& schedule) {
  allocation_.allocate(tasks_, constraints_, schedule);
  ++evaluation_;
  fans_out_.reset();
  int total = 0;
  auto slot = schedule.begin();
  for (const Task& task : tasks_) {
    if (task.kind != TaskKind::component) total += cost_of_task(task, *slot);
    ++slot;
  }
  return total + cost_of_registers();
}

}  // namespace quatrot::folding
