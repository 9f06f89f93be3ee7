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

struct Layer {
  NamedWords outputs;
  std::vector<Bits> overflows;  ///< Each output has a bit, which says that it did not fit.
};

/// Builds the whole graph in parallel, on the words that have the names of its inputs. Its outputs
/// are rounded and saturated as the plan says.
Layer lower(Circuit& circuit, const Graph& graph, const Plan& plan, const NamedWords& inputs);

/// Tells for each node whether its adder works on complements, so that all the adders of a value
/// want one polarity. A subtraction takes one operand inverted, and an addition both or neither.
std::vector<bool> inverted_adders(const Graph& graph);

/// Builds what rounds the sums of a serial unit: the entry `r` from `total`, or from `ratio` if it
/// normalises, and `y` from `dot`. Each result has a flag, with _overflow after its name.
void lower_serial_rounding(Circuit& circuit, const Spec& spec);

}  // namespace quatrot
