// `--squarers` folds the graph onto a few squarers, adders and output stages, over several clocks.
#pragma once

#include "generator/graph/graph.hpp"
#include "generator/ir/unit.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot::folding {

/// Returns the smallest unit that meets its clock, or else the fastest.
Unit fold(const Spec& spec, const Graph& graph, const Technology& technology);

}  // namespace quatrot::folding
