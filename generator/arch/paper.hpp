// These are equations (4) and (5) of Cariow and Cariowa, corrected as docs/internals/mathematics.md
// lists.
#pragma once

#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Gives equation (1) for any input, and its cheaper form for input of length 1.
Graph paper_graph(Input input);

}  // namespace quatrot
