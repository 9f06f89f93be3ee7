// Lowering turns a graph into cells.
#pragma once

#include <string>
#include <vector>

#include "generator/graph/graph.hpp"
#include "generator/passes/plan.hpp"

namespace quatrot {

/// A layer of a unit takes named words and gives named words, and knows nothing of ports.
struct NamedWord {
  std::string name;
  Bits bits;
};
using NamedWords = std::vector<NamedWord>;

const Bits& word_called(const NamedWords& words, const std::string& name);

/// Returns the low bits of an input, which are all that the plan uses.
Bits used_bits(Netlist& netlist, const Plan& plan, const NamedWord& input);

struct LayerOutputs {
  NamedWords outputs;
  std::vector<Bits> overflows;  ///< Each output has a bit, which says that it did not fit.
};

/// Builds the whole graph in parallel, on the words that have the names of its inputs. Its outputs
/// are rounded and saturated as the plan says.
LayerOutputs lower(BuildContext& context, const Graph& graph, const Plan& plan,
                   const NamedWords& inputs);

}  // namespace quatrot
