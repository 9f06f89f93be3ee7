// A scheduled graph settles every choice behind a folded unit's control, datapath and table.
#pragma once

#include <string>
#include <vector>

#include "generator/graph/graph.hpp"
#include "generator/ir/cells.hpp"
#include "generator/spec/kind.hpp"
#include "generator/units/folded/scheduling/registers.hpp"

namespace quatrot::folding {

/// A brief says what a shared datapath is for.
struct Brief {
  Sharing sharing;
  int most_stages = 0;
  /// Registers outside hold q until the matrix is done, so one sample is in the datapath at a time.
  bool is_q_held = false;
};

/// Clocks count from a sample's handshake, which is clock 0. A step is a clock modulo the interval.
struct ScheduledGraph {
  Brief brief;
  Tasks tasks;
  Constraints constraints;
  Schedule schedule;
  Allocation allocation;
  int latency = 0;
  int load_clock = 0;      ///< The components enter their registers in this clock.
  int squarer_clocks = 0;  ///< A square is ready this long after its components.
  int entry_clocks = 0;    ///< This is 1 if a register lies between an entry's adder and its fit.
  AdderStyle adders{};     ///< The adders that follow the squarers have this style.

  /// Fits the schedule into a latency, whose other clocks go to the squarers. Tells whether that
  /// leaves them any.
  bool set_latency(int stages, bool registers_entries);

  /// Returns the clock of a time in the schedule, for anything that comes out of the squarers.
  [[nodiscard]] int clock_of(int time) const { return load_clock + 1 + squarer_clocks + time; }
  /// Returns the clock in which a task reads its operands.
  [[nodiscard]] int start_of(int task) const;
  [[nodiscard]] Steps step_of(int clock) const { return 1U << clock % constraints.interval; }
  [[nodiscard]] Steps load_steps(const Register& binding) const;

  /// Lists the functional units. Each comes after those that it can read within a clock.
  [[nodiscard]] std::vector<Place> units(TaskKind kind) const;
  [[nodiscard]] Place unit_of(int task) const;
  /// The tasks come in the order of their clocks.
  [[nodiscard]] std::vector<int> tasks_on(const Place& unit) const;
  [[nodiscard]] bool has_adder(const Place& unit) const;
  [[nodiscard]] std::string name_of(const Place& place) const;
  [[nodiscard]] const std::string& name_of(int task) const { return tasks[task].name; }
};

/// Lists the constraints of a unit at any latency, with the smallest and slowest first.
std::vector<Constraints> constraints_for(const Sharing& sharing);

/// The result still needs `set_latency`.
ScheduledGraph schedule_graph(const Brief& brief, const Graph& graph,
                              const Constraints& constraints);

}  // namespace quatrot::folding
