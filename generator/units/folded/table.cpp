#include "generator/units/folded/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/units/folded/scheduled_graph.hpp"

namespace quatrot::folding {
namespace {

// What is added comes ahead of what is subtracted.
std::string sum_text(const ScheduledGraph& scheduled, const Task& task) {
  std::vector<std::pair<int, std::string>> terms;
  for (const Term& term : task.operands) {
    if (term.task == no_task) continue;
    terms.emplace_back((term.negated ? -1 : 1) * (1 << term.doublings),
                       scheduled.name_of(term.task));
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

std::string work_text(const ScheduledGraph& scheduled, int id) {
  const Task& task = scheduled.tasks[id];
  std::string value = sum_text(scheduled, task);
  if (task.kind == TaskKind::square) {
    value = task.adds() ? "(" + value + ")^2" : value + "^2";
  }
  return scheduled.name_of(id) + " = " + value;
}

std::string bindings_text(const ScheduledGraph& scheduled, int id) {
  if (scheduled.tasks[id].kind == TaskKind::entry) return scheduled.name_of(id);
  std::vector<std::string> names;
  for (const Place& binding : scheduled.allocation.bindings(id))
    names.push_back(scheduled.name_of(binding));
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

std::string schedule_table(const ScheduledGraph& scheduled) {
  std::vector<int> order;
  std::size_t widest = 0;
  for (const TaskKind kind : {TaskKind::square, TaskKind::sum, TaskKind::entry}) {
    for (const Place& unit : scheduled.units(kind)) {
      for (const int id : scheduled.tasks_on(unit)) {
        order.push_back(id);
        widest = std::max(widest, work_text(scheduled, id).size());
      }
    }
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return scheduled.start_of(a) < scheduled.start_of(b); });

  std::string text = fmt::format(
      "This is the schedule of one sample, which starts in clock 0 and is on the outputs in clock "
      "{}. {}A square comes out {} clock{} after its row.{}\n\n",
      scheduled.latency,
      scheduled.brief.is_q_held ? ""
                                : fmt::format("The next can follow {} clocks behind it. ",
                                              scheduled.constraints.interval),
      scheduled.squarer_clocks, scheduled.squarer_clocks > 1 ? "s" : "",
      scheduled.entry_clocks > 0 ? " An entry is rounded in the clock after its row." : "");
  const auto add_row = [&](const auto& clock, const auto& step, const std::string& unit,
                           const std::string& work, const std::string& bindings) {
    const std::string row =
        fmt::format("  {:>5}  {:>4}  {:7}  {:{}}  {}", clock, step, unit, work, widest, bindings);
    text += row.substr(0, row.find_last_not_of(' ') + 1) + "\n";
  };
  add_row("clock", "step", "unit", "work", "kept in");
  int last_clock = 0;
  for (const int id : order) {
    const int clock = scheduled.start_of(id);
    const auto once = [&](int number) { return clock > last_clock ? std::to_string(number) : ""; };
    add_row(once(clock), once(clock % scheduled.constraints.interval),
            scheduled.name_of(scheduled.unit_of(id)), work_text(scheduled, id),
            bindings_text(scheduled, id));
    last_clock = clock;
  }
  return text;
}

std::string hardware_text(const ScheduledGraph& scheduled, const Graph& graph) {
  const auto counted = [](std::size_t count, const char* thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
  };
  const OperationCounts work = count_operations(graph);
  const std::vector<Place> squarers = scheduled.units(TaskKind::square);
  std::size_t adders = scheduled.units(TaskKind::sum).size();
  for (const Place& squarer : squarers) adders += scheduled.has_adder(squarer) ? 1 : 0;
  return fmt::format(
      "{} for the {} squares, {} for the {} additions, and {} for the entries. An output stage "
      "has one more adder if its entries need a constant.",
      counted(squarers.size(), "squarer"), work.squarers, counted(adders, "adder"), work.additions,
      counted(scheduled.units(TaskKind::entry).size(), "output stage"));
}

}  // namespace quatrot::folding
