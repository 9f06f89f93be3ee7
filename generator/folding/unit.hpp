// `--squarers`: the graph folded onto few squarers, adders and output stages, over several clocks.
#pragma once

#include "generator/graph/graph.hpp"
#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::folding {

Unit fold(const Spec& spec, const Graph& graph);

}  // namespace quatrot::folding
