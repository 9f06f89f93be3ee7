#include "generator/folding/price.hpp"

#include <utility>

namespace quatrot::folding {
namespace {

constexpr int adder_price = 6;
constexpr int entry_price = 8;
constexpr int input_price = 6;  // Of each but the first.
constexpr int zero_price = 2;
constexpr int inverter_price = 6;
constexpr int register_price = 6;
// An FPGA's logic cell holds a flip-flop too, if its LUT drives nothing else.
constexpr int packing_refund = 4;

}  // namespace

// An inverter is free within a multiplexer, so a second input refunds that of the first.
inline int Pricer::Side::connect(std::size_t input) {
  if (inputs[input]) return 0;
  inputs[input] = true;
  if (input == zero_input) return zero_price;
  if (is_connected) return input_price - std::exchange(refund, 0);
  is_connected = true;
  return refund = input % 2 == 1 ? inverter_price : 0;
}

inline std::size_t Pricer::input_of(const Term& term, int time) {
  if (term.task == no_task) return zero_input;
  const auto place = static_cast<std::size_t>(allocation_.place(term.task, time).number());
  fans_out_[place] = true;
  return 4 * place + (term.doublings > 0 ? 2 : 0) + (term.negated ? 1 : 0);
}

inline int Pricer::price_task(const Task& task, Slot& slot) {
  Unit& unit = units_[Place{task.kind, slot.unit}.number()];
  int price = 0;
  if (unit.pricing != pricing_) {
    unit = {pricing_, false, {}};
    if (task.kind == Kind::entry) price += entry_price;
  }
  if (task.adds() && !std::exchange(unit.adds, true)) price += adder_price;

  std::size_t first = input_of(task.operands[slot.swapped ? 1 : 0], slot.time);
  std::size_t second = input_of(task.operands[slot.swapped ? 0 : 1], slot.time);
  auto& [left, right] = unit.sides;
  if (int{left.inputs[second]} + int{right.inputs[first]} >
      int{left.inputs[first]} + int{right.inputs[second]}) {
    std::swap(first, second);
    slot.swapped = !slot.swapped;
  }
  price += left.connect(first);
  if (task.kind != Kind::entry) price += right.connect(second);
  return task.kind == Kind::square ? price / 2 : price;  // Components are half as wide.
}

int Pricer::price_registers() {
  std::bitset<places> is_kept;
  for (const Register& home : allocation_.registers()) {
    const auto source = static_cast<std::size_t>(home.source.number());
    if (is_kept[source] || home.source.kind == Kind::keep) fans_out_[source] = true;
    is_kept[source] = true;
  }
  return register_price * static_cast<int>(allocation_.registers().size()) -
         packing_refund * static_cast<int>((is_kept & ~fans_out_).count());
}

int Pricer::price(Schedule& schedule) {
  allocation_.allocate(tasks_, frame_, schedule);
  ++pricing_;
  fans_out_.reset();
  int total = 0;
  auto slot = schedule.begin();
  for (const Task& task : tasks_) {
    if (task.kind != Kind::component) total += price_task(task, *slot);
    ++slot;
  }
  return total + price_registers();
}

}  // namespace quatrot::folding
