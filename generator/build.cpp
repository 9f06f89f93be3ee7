#include "generator/build.hpp"

#include "generator/arch/architectures.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/folding/scheduled_graph.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/passes/lower.hpp"
#include "generator/passes/plan.hpp"
#include "generator/passes/stages.hpp"
#include "generator/spec/signature.hpp"

namespace quatrot {
namespace {

Graph matrix_graph(const Spec& spec, const Technology& technology) {
  Graph graph = graph_of(spec.arch, spec.input == Input::any ? Input::any : Input::unit,
                         technology.keeps_polarity, spec.dsp);
  for (auto& output : graph.outputs) {
    if (spec.transpose) std::swap(output.name[1], output.name[2]);
  }
  for (Node& node : graph.nodes) {
    if (spec.input == Input::normalize && !node.quadratic)
      std::ranges::replace(node.name, 'q', 'u');
  }
  return graph;
}

NamedWords input_ports(Netlist& netlist, const Spec& spec, const Fields& fields) {
  NamedWords words;
  for (const Field& field : fields) {
    const Expression width = format_parameter(spec, field.prefix + "WIDTH");
    words.push_back({field.name, input(netlist, net_over(field.name, 0, width, true))});
  }
  return words;
}

}  // namespace

UnitBuilder::UnitBuilder(Spec spec, const Technology& technology)
    : spec_(std::move(spec)), circuit_{{}, technology, spec_.stages} {
  if (spec_.is_pipelined()) lower_layers();
}

void UnitBuilder::lower_layers() {
  const Signature signature = signature_of(spec_);
  const Graph graph = matrix_graph(spec_, circuit_.technology);
  NamedWords words = input_ports(circuit_.netlist, spec_, signature.inputs);
  Plan plan;
  if (spec_.input == Input::normalize) {
    const auto precision = normalize::precision_for(spec_, graph);
    words = normalize::lower(circuit_, precision, words);
    plan = precision.core;
    unit_.hardware = normalize::hardware_text(precision) + " Then ";
    unit_.accuracy = normalize::accuracy_text(precision, graph);
  } else {
    plan = plan_for(spec_, graph);
    unit_.accuracy = rounding_text(graph, plan);
  }
  const Layer matrix = lower(circuit_, graph, plan, words);
  unit_.hardware += operations_text(graph, circuit_.technology);

  words.push_back({"overflow", {matrix.overflow}});
  for (const auto& [name, bits] : matrix.outputs) {
    ports_.push_back(name);
    results_.push_back(bits);
  }
  for (const std::string& flag : signature.flags) {
    ports_.push_back(flag);
    results_.push_back(word_called(words, flag));
  }
}

Clocking UnitBuilder::clocking_at(int stages) {
  spec_.stages = stages;
  return clocking_for(spec_, circuit_.technology);
}

const Unit& UnitBuilder::folded(int stages) {
  spec_.stages = stages;
  const Technology& technology = circuit_.technology;
  if (!folded_.contains(stages))
    folded_[stages] = folding::fold(spec_, matrix_graph(spec_, technology), technology);
  return folded_[stages];
}

double UnitBuilder::reachable_clock(int stages) {
  const Clocking clocking = clocking_at(stages);
  return circuit_.technology.megahertz(
      spec_.is_folded() ? period_of(folded(stages).netlist, circuit_.technology, clocking)
                        : shortest_period(circuit_, clocking, results_));
}

Unit UnitBuilder::build(int stages) && {
  if (spec_.is_folded()) {
    unit_ = folded(stages);
  } else {
    const Clocking clocking = clocking_at(stages);
    results_ = pipeline(circuit_, clocking, std::move(results_));
    unit_.netlist = std::move(circuit_.netlist);
    for (std::size_t i = 0; i < ports_.size(); ++i) {
      unit_.netlist.append({cell::Output{ports_[i]},
                            {results_[i]},
                            {},
                            top_scope,
                            clocking.registers,
                            "The results drive the ports."},
                           {});
    }
  }
  check(unit_.netlist);
  return std::move(unit_);
}

}  // namespace quatrot
