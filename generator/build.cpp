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

Graph graph_for(const Spec& spec, const Technology& technology) {
  return graph_of(spec.arch, spec.input == Input::any ? Input::any : Input::unit,
                  technology.keeps_polarity, spec.dsp);
}

// The cells are left in the circuit.
Unit lower_parallel(Circuit& circuit, const Spec& spec) {
  const Graph graph = graph_for(spec, circuit.technology);
  if (spec.input == Input::normalize) return normalize::lower(circuit, spec, graph);
  const Plan plan = plan_for(spec, graph);
  lower(circuit, spec, graph, plan, take_components(circuit.netlist, plan));
  return {{}, operations_text(graph, circuit.technology), rounding_text(spec, graph, plan)};
}

Unit parallel_unit(const Spec& spec, const Technology& technology) {
  Circuit circuit{{}, technology, spec.stages};
  Unit unit = lower_parallel(circuit, spec);
  pipeline(circuit, clocking_for(spec, technology));
  unit.netlist = std::move(circuit.netlist);
  return unit;
}

}  // namespace

Unit build_unit(const Spec& spec, const Technology& technology) {
  Unit unit = spec.squarers > 0 ? folding::fold(spec, graph_for(spec, technology), technology)
                                : parallel_unit(spec, technology);
  check(unit.netlist);
  return unit;
}

double reachable_clock(const Spec& spec) {
  const Technology technology = technology_for(spec);
  const Clocking clocking = clocking_for(spec, technology);
  if (spec.squarers > 0)
    return technology.megahertz(period_of(build_unit(spec).netlist, technology, clocking));
  Circuit circuit{{}, technology, spec.stages};
  lower_parallel(circuit, spec);
  return technology.megahertz(shortest_period(circuit, clocking));
}

}  // namespace quatrot
