// More than one architecture has these terms.
#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "generator/graph/builder.hpp"

namespace quatrot {

inline std::array<Value, 4> components(Graph& graph) {
  return {graph_input(graph, "q0"), graph_input(graph, "q1"), graph_input(graph, "q2"),
          graph_input(graph, "q3")};
}

/// Ends the graph with r00 to r22, row by row.
inline void set_entries(const std::array<Value, 9>& entries) {
  for (std::size_t i = 0; i < entries.size(); ++i)
    graph_output("r" + std::to_string(i / 3) + std::to_string(i % 3), entries[i]);
}

inline std::array<Value, 4> squares(Value q0, Value q1, Value q2, Value q3) {
  return {named("sq0", square(q0)), named("sq1", square(q1)), named("sq2", square(q2)),
          named("sq3", square(q3))};
}

inline std::array<Value, 6> squares_of_sums(Value q0, Value q1, Value q2, Value q3) {
  return {named("phi0", square(q1 + q2)), named("phi1", square(q0 + q3)),
          named("phi2", square(q2 + q3)), named("phi3", square(q0 + q1)),
          named("phi4", square(q1 + q3)), named("phi5", square(q0 + q2))};
}

/// Builds the diagonal for a quaternion of length 1, which does without q0.
inline std::array<Value, 3> unit_diagonal(Value q1, Value q2, Value q3) {
  const Value sq1 = named("sq1", square(q1));
  const Value sq2 = named("sq2", square(q2));
  const Value sq3 = named("sq3", square(q3));
  return {named("c00", one - twice(named("sq23_sum", sq2 + sq3))),
          named("c11", one - twice(named("sq13_sum", sq1 + sq3))),
          named("c22", one - twice(named("sq12_sum", sq1 + sq2)))};
}

}  // namespace quatrot
