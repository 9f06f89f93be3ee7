#include "generator/passes/plan.hpp"

#include <algorithm>

#include "generator/graph/linear.hpp"

namespace quatrot {

Formula Plan::half(const Formula& low) const {
  if (round != Round::nearest && round != Round::even && round != Round::faithful) return 0;
  return local("HALF", pick(drop > 0, 1 << (drop - low - 1), 0), "Of an output LSB",
               full_width - low);
}

Formula Plan::one(const Formula& low) const {
  return local("ONE", 1 << (2 * frac - low), "", full_width - low);
}

Plan plan_for(const Spec& spec, const Graph& graph) {
  const auto format = [&](const char* name, int value) {
    return spec.parameterised() ? parameter(name, value) : value;
  };
  Plan plan{.width = format("WIDTH", spec.width),
            .frac = format("FRAC", spec.frac),
            .out_width = format("OUT_WIDTH", spec.out_width),
            .out_frac = format("OUT_FRAC", spec.out_frac),
            .round = spec.round};
  Formula sum = plan.width + 1;
  Formula full = 2 * plan.width + 2;
  plan.component_width = plan.width;
  if (spec.input == Input::unit) {
    // Up to |q|^2 = 1.25, two components sum to less than 1.6 and an entry is within 1.5. Only
    // rounding to whole numbers can take it to 2.
    sum = plan.frac + 2;
    full = 2 * plan.frac + pick(equals(plan.out_frac, 0), 3, 2);
    plan.component_width =
        local("USED", pick(sum < plan.width, sum, plan.width), "Bits of a component");
  }
  plan.sum_width = local("SUM", sum, "Bits of a sum of two components");
  plan.full_width = spec.round == Round::exact && spec.input == Input::any
                        ? plan.out_width
                        : local("FULL", full, "Bits of an exact entry");
  plan.drop = local("DROP", 2 * plan.frac - plan.out_frac, "An entry's bits below the output");
  if (spec.round == Round::faithful) truncate(plan, technology_for(spec), graph, plan.drop);
  return plan;
}

void truncate(Plan& plan, const Technology& technology, const Graph& graph,
              const Formula& columns) {
  if (technology.products == Products::multiplied) return;
  plan.squares = deepest_truncation(Op::square, error_weight(graph, Op::square), columns);
  if (const int weight = error_weight(graph, Op::twice_product); weight > 0) {
    plan.products = deepest_truncation(Op::twice_product, weight, columns);
  }
}

Integer worst_error(const Graph& graph, const Plan& plan) {
  const auto forms = linear_forms(graph);
  Integer worst = 0;
  for (const int entry : graph.entries) {
    Range error;
    for (const auto& [leaf, count] : forms.at(entry).leaves) {
      error = error + count * plan.truncation(graph.node(leaf).op).error();
    }
    worst = std::max({worst, -error.least, error.most});
  }
  return worst;
}

}  // namespace quatrot
