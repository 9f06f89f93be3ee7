#include "generator/folding/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace quatrot::folding {
namespace {

// What is added comes ahead of what is subtracted.
std::string sum_text(const Design& design, const Task& task) {
  std::vector<std::pair<int, std::string>> terms;
  for (const Term& term : task.operands) {
    if (term.task == no_task) continue;
    terms.emplace_back((term.negated ? -1 : 1) * (1 << term.doublings), design.name_of(term.task));
  }
  if (task.ones != 0) terms.emplace_back(task.ones, "1");
  std::stable_partition(terms.begin(), terms.end(), [](auto& term) { return term.first > 0; });
  std::string text;
  for (const auto& [count, name] : terms) {
    if (count < 0 || !text.empty()) text += count < 0 ? " - " : " + ";
    text += std::abs(count) == 1 ? name : fmt::format("{} * {}", std::abs(count), name);
  }
  return text;
}

std::string work_text(const Design& design, int id) {
  const Task& task = design.tasks[id];
  std::string value = sum_text(design, task);
  if (task.kind == Kind::square) {
    value = task.adds() ? "(" + value + ")^2" : value + "^2";
  }
  return design.name_of(id) + " = " + value;
}

std::string homes_text(const Design& design, int id) {
  if (design.tasks[id].kind == Kind::entry) return design.name_of(id);
  std::vector<std::string> names;
  for (const Place& home : design.allocation.homes(id)) names.push_back(design.name_of(home));
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

std::string schedule_table(const Design& design) {
  std::vector<int> order;
  std::size_t widest = 0;
  for (const Kind kind : {Kind::square, Kind::sum, Kind::entry}) {
    for (const Place& unit : design.units(kind)) {
      for (const int id : design.tasks_on(unit)) {
        order.push_back(id);
        widest = std::max(widest, work_text(design, id).size());
      }
    }
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return design.start_of(a) < design.start_of(b); });

  std::string text = fmt::format(
      "The schedule of one sample, which is taken in clock 0 and is on the outputs in clock {}. "
      "The next can follow {} clocks behind it. A square comes out {} clock{} after its row.\n\n",
      design.spec.stages, design.frame.interval, design.squarer_clocks,
      design.squarer_clocks > 1 ? "s" : "");
  const auto add_row = [&](const auto& clock, const auto& step, const std::string& unit,
                           const std::string& work, const std::string& homes) {
    const std::string row =
        fmt::format("  {:>5}  {:>4}  {:7}  {:{}}  {}", clock, step, unit, work, widest, homes);
    text += row.substr(0, row.find_last_not_of(' ') + 1) + "\n";
  };
  add_row("clock", "step", "unit", "work", "kept in");
  int last_clock = 0;
  for (const int id : order) {
    const int clock = design.start_of(id);
    const auto once = [&](int number) { return clock > last_clock ? std::to_string(number) : ""; };
    add_row(once(clock), once(clock % design.frame.interval), design.name_of(design.unit_of(id)),
            work_text(design, id), homes_text(design, id));
    last_clock = clock;
  }
  return text;
}

}  // namespace quatrot::folding
