// `--arch squarer`, the default, forms the entries from squares with the fewest additions.
#pragma once

#include "generator/arch/ordering.hpp"
#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Gives equation (1) for any input, and its cheaper form for input of length 1.
Graph squarer_graph(Input input, Ordering ordering);

}  // namespace quatrot
