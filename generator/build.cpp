#include "generator/build.hpp"

#include "generator/arch/architectures.hpp"
#include "generator/folding/unit.hpp"
#include "generator/ir/check.hpp"
#include "generator/normalize/normalize.hpp"
#include "generator/passes/facts.hpp"
#include "generator/passes/lower.hpp"
#include "generator/passes/stages.hpp"

namespace quatrot {
namespace {

Unit parallel_unit(const Spec& spec, const Graph& graph) {
  Circuit circuit{{}, technology_for(spec), spec.stages};
  Unit unit;
  if (spec.input == Input::normalize) {
    unit = normalize::lower(circuit, spec, graph);
  } else {
    const Plan plan = plan_for(spec, graph);
    lower(circuit, spec, graph, plan, take_components(circuit.netlist, plan));
    unit = {{}, operations_text(graph, circuit.technology), rounding_text(spec, graph, plan)};
  }
  pipeline(circuit, spec.stages);
  unit.netlist = std::move(circuit.netlist);
  return unit;
}

}  // namespace

Unit build_unit(const Spec& spec) {
  const Graph graph = graph_of(spec.arch, spec.input == Input::any ? Input::any : Input::unit,
                               technology_for(spec).has_luts);
  Unit unit = (spec.squarers > 0 ? folding::fold : parallel_unit)(spec, graph);
  check(unit.netlist);
  return unit;
}

}  // namespace quatrot
