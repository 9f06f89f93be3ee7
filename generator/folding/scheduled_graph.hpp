// A shared unit with every choice made: what its control, its datapath and its table are
// written from.
#pragma once

#include <string>
#include <vector>

#include "generator/folding/registers.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::folding {

/// Clocks count from a sample's handshake, which is clock 0. A step is a clock modulo the interval.
struct ScheduledGraph {
  Spec spec;
  Tasks tasks;
  Constraints constraints;
  Schedule schedule;
  Allocation allocation;
  /// The clock in which the components enter their registers. It is 1 where a result can stall the
  /// unit in step 0: a sample that arrives then must wait in a register of its own.
  int load_clock = 0;
  int squarer_clocks = 0;  ///< From the components to their square.

  /// The clock of a time in the schedule, for anything that comes out of the squarers.
  [[nodiscard]] int clock_of(int time) const { return load_clock + 1 + squarer_clocks + time; }
  /// The clock in which a task reads its operands.
  [[nodiscard]] int start_of(int task) const;
  [[nodiscard]] Steps step_of(int clock) const { return 1U << clock % constraints.interval; }
  /// The steps of the times in which a register is loaded.
  [[nodiscard]] Steps load_steps(const Register& binding) const;

  /// Each comes after those that it can read within a clock.
  [[nodiscard]] std::vector<Place> units(Kind kind) const;
  [[nodiscard]] Place unit_of(int task) const;
  /// In the order of their clocks.
  [[nodiscard]] std::vector<int> tasks_on(const Place& unit) const;
  /// Whether any of its tasks has two operands.
  [[nodiscard]] bool has_adder(const Place& unit) const;
  /// That of its wire or register.
  [[nodiscard]] std::string name_of(const Place& place) const;
  /// That of the graph's node, or of the entry's port.
  [[nodiscard]] const std::string& name_of(int task) const { return tasks[task].name; }
};

/// Those that its latency has room for, the smallest and slowest first.
std::vector<Constraints> constraints_for(const Spec& spec);

ScheduledGraph schedule_graph(const Spec& spec, const Graph& graph, const Constraints& constraints);

}  // namespace quatrot::folding
