#include "generator/units/layers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/arch/architectures.hpp"
#include "generator/arch/rotation.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/passes/facts.hpp"

namespace quatrot {

Graph matrix_graph(const Spec& spec, const Technology& technology, bool chains_products) {
  Graph graph = graph_of(spec.arch, spec.input == Input::any ? Input::any : Input::unit,
                         technology.keeps_polarity, spec.dsp, chains_products);
  for (auto& output : graph.outputs) {
    if (spec.transpose) std::swap(output.name[1], output.name[2]);
  }
  for (Node& node : graph.nodes) {
    if (spec.input == Input::normalize && !node.quadratic)
      std::ranges::replace(node.name, 'q', 'u');
  }
  return graph;
}

LoweredLayers lower_matrix(BuildContext& context, const Spec& spec, NamedWords inputs) {
  const Graph graph = matrix_graph(spec, context.technology, context.chains_products);
  LoweredLayers matrix;
  Description& description = matrix.description;
  Plan plan;
  if (spec.input == Input::normalize) {
    const auto precision = normalize::precision_for(spec, graph);
    inputs = normalize::lower(context, precision, inputs);
    matrix.flags.push_back({"invalid", word_called(inputs, "invalid")});
    plan = precision.core;
    description.entry_error = normalize::error_bound(precision, graph);
    description.hardware = normalize::hardware_text(precision) + " Then ";
    description.accuracy = normalize::accuracy_text(description.entry_error);
  } else {
    plan = plan_for(spec, graph);
    description.entry_error = error_bound(graph, plan);
    description.accuracy = rounding_text(graph, plan);
  }
  description.hardware += operations_text(graph, context.technology);
  const LayerOutputs entries = lower(context, graph, plan, inputs);
  matrix.outputs = entries.outputs;
  matrix.flags.push_back(
      {"overflow", {any_of_all(context.netlist, "any_outside", entries.overflows)}});
  return matrix;
}

LoweredLayers lower_rotation(BuildContext& context, const Spec& spec, NamedWords inputs,
                             LoweredLayers matrix) {
  const Graph graph = rotation_graph(spec.translate, context.chains_products);
  const Plan plan = rotation_plan(spec, graph);
  inputs.insert(inputs.end(), matrix.outputs.begin(), matrix.outputs.end());
  LayerOutputs dots = lower(context, graph, plan, inputs);

  LoweredLayers both{dots.outputs, std::move(matrix.flags), std::move(matrix.description)};
  Bits& overflow = std::ranges::find(both.flags, "overflow", &NamedWord::name)->bits;
  dots.overflows.push_back(overflow);
  overflow = {any_of_all(context.netlist, "any_overflow", dots.overflows)};
  Description& description = both.description;
  description.hardware += fmt::format(" The dot products take 9 multipliers and {} additions more.",
                                      count_operations(graph).additions);
  description.vector_accuracy = vector_error_text(spec, graph, plan, description.entry_error);
  return both;
}

}  // namespace quatrot
