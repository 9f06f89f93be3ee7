#include "generator/datapath/plan.hpp"

#include <algorithm>

#include "generator/blocks/fit.hpp"
#include "generator/graph/linear.hpp"

namespace quatrot {

Plan plan_for(const Spec& spec, const Graph& graph) {
  Plan plan{spec.frac, spec.width, spec.width + 1, 2 * spec.width + 2};
  if (spec.input == Input::unit) {
    // Up to |q|^2 = 1.25, two components sum to less than 1.6 and an entry is within 1.5. Only
    // rounding to whole numbers can take it to 2.
    plan.sum_width = spec.frac + 2;
    plan.component_width = std::min(spec.width, plan.sum_width);
    plan.full_width = 2 * spec.frac + (spec.out_frac == 0 ? 3 : 2);
  }
  if (spec.arch == Arch::plain) return plan;

  const int dropped = spec.dropped_bits();
  if (rounds_with_half(spec.round) && dropped >= least_bits_to_fold) {
    plan.offset = power_of_two(dropped - 1);
  }
  if (spec.round != Round::faithful) return plan;
  plan.squares = deepest_truncation(Op::square, error_weight(graph, Op::square), dropped);
  if (const int weight = error_weight(graph, Op::twice_product); weight > 0) {
    plan.products = deepest_truncation(Op::twice_product, weight, dropped);
  }
  return plan;
}

Integer worst_error(const Graph& graph, const Plan& plan) {
  const auto forms = linear_forms(graph);
  Integer worst = 0;
  for (const int entry : graph.entries) {
    Range error;
    for (const auto& [leaf, count] : forms.at(static_cast<std::size_t>(entry)).leaves) {
      error = error + count * plan.truncation(graph.node(leaf).op).error();
    }
    worst = std::max({worst, -error.least, error.most});
  }
  return worst;
}

}  // namespace quatrot
