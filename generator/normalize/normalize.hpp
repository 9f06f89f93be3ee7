// `--input normalize`: q is scaled to length 1 ahead of the unit for `--input unit`.
#pragma once

#include "generator/blocks/circuit.hpp"
#include "generator/graph/graph.hpp"
#include "generator/ir/unit.hpp"

namespace quatrot::normalize {

/// Builds the unit in `circuit`, round the graph `core`. Returns the sentences for its header.
Unit lower(Circuit& circuit, const Spec& spec, Graph core);

}  // namespace quatrot::normalize
