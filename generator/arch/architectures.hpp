#pragma once

#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Each gives equation (1) for any input, and its cheaper form for input of length 1.
Graph squarer_graph(Input input);
Graph paper_graph(Input input);
Graph direct_graph(Input input);

/// `plain` is the direct graph, written with `*`.
inline Graph graph_of(Arch arch, Input input) {
  if (arch == Arch::squarer) return squarer_graph(input);
  return arch == Arch::paper ? paper_graph(input) : direct_graph(input);
}

}  // namespace quatrot
