// Tasks are the graph's work for shared hardware. Doublings, signs and ones take no clock, so they
// are folded into the operands of the tasks that do.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "generator/graph/graph.hpp"

namespace quatrot::folding {

enum class TaskKind : std::uint8_t {
  component,  ///< q0 to q3 are tasks 0 to 3.
  square,     ///< It squares the sum of its operands.
  sum,
  entry,  ///< It adds the constants to its operand, and fits that to the output format.
  keep,   ///< This is no task, but a register between two.
};

inline constexpr int no_task = -1;

/// A term is a multiple of a task's value, or zero.
struct Term {
  int task = no_task;
  int doublings = 0;
  bool negated = false;
};

struct Task {
  TaskKind kind{};
  std::string name;
  std::array<Term, 2> operands{};  ///< At most one is negated.
  int ones = 0;                    ///< An entry adds 1 this many times.

  [[nodiscard]] bool adds() const { return operands[1].task != no_task; }
  [[nodiscard]] bool subtracts() const { return operands[0].negated || operands[1].negated; }
};

/// Each comes after its operands. The last nine are the entries, row by row.
using Tasks = std::vector<Task>;

/// The graph must have no products.
Tasks tasks_of(const Graph& graph);

}  // namespace quatrot::folding
