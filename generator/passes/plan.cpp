#include "generator/passes/plan.hpp"

#include <algorithm>

#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"
#include "generator/spec/signature.hpp"

namespace quatrot {

Expression Plan::half(const Expression& low) const {
  if (round != Round::nearest && round != Round::even && round != Round::faithful) return 0;
  return local(prefix + "HALF", pick(drop > 0, 1 << (drop - low - 1), 0),
               "This is half an output LSB", full_width - low);
}

Expression Plan::one(const Expression& low) const {
  return local("ONE", 1 << (2 * frac - low), "", full_width - low);
}

Expression format_parameter(const Spec& spec, const std::string& name) {
  const auto parameters = signature_of(spec).parameters;
  const int value = std::map(parameters.begin(), parameters.end()).at(name);
  return spec.parameterised() ? parameter(name, value) : value;
}

Plan plan_for(const Spec& spec, const Graph& graph) {
  Plan plan{.width = format_parameter(spec, "WIDTH"),
            .frac = format_parameter(spec, "FRAC"),
            .out_width = format_parameter(spec, "OUT_WIDTH"),
            .out_frac = format_parameter(spec, "OUT_FRAC"),
            .round = spec.round,
            .overflow = spec.overflow};
  Expression sum = plan.width + 1;
  Expression full = 2 * plan.width + 2;
  plan.component_width = plan.width;
  if (spec.input == Input::unit) {
    // Up to |q|^2 = 1.25, two components sum to less than 1.6 and an entry is within 1.5. Only
    // rounding to whole numbers can take it to 2.
    sum = plan.frac + 2;
    full = 2 * plan.frac + pick(equals(plan.out_frac, 0), 3, 2);
    plan.component_width = local("USED", pick(sum < plan.width, sum, plan.width),
                                 "This many bits of a component are used");
  }
  plan.sum_width = local("SUM", sum, "This width holds a sum of two components");
  plan.full_width = spec.round == Round::exact && spec.input == Input::any
                        ? plan.out_width
                        : local("FULL", full, "This width holds an exact entry");
  plan.drop = local("DROP", 2 * plan.frac - plan.out_frac, "The output drops this many low bits");
  if (spec.round == Round::faithful && !spec.has_whole_products())
    truncate(plan, technology_for(spec), graph, plan.drop);
  return plan;
}

Plan rotation_plan(const Spec& spec, const Graph& graph) {
  const auto format = [&](const char* name) { return format_parameter(spec, name); };
  Expression full = format("OUT_WIDTH") + format("VECTOR_WIDTH") + 2;
  if (spec.translate) full = larger(full, format("VECTOR_OUT_WIDTH") + format("OUT_FRAC") + 4);
  Plan plan{.full_width = local("Y_FULL", full, "This width holds twice an exact dot product"),
            .out_width = format("VECTOR_OUT_WIDTH"),
            .drop = local("Y_DROP", format("OUT_FRAC") + 1, "y drops this many low bits of that"),
            .round = spec.round,
            .overflow = vector_overflow(spec),
            .point = spec.out_frac + spec.vector_frac,
            .shares_digits = true,
            .repeats_signs = entries_repeat_signs(spec),
            .prefix = "Y_"};
  if (spec.round == Round::faithful && !spec.has_whole_dot_products())
    truncate(plan, technology_for(spec), graph, plan.drop);
  return plan;
}

void truncate(Plan& plan, const Technology& technology, const Graph& graph,
              const Expression& columns) {
  if (technology.products == Products::multiplied) return;
  for (const Op leaf : {Op::square, Op::twice_product}) {
    const int weight = error_weight(graph, leaf);
    if (weight == 0) continue;
    (leaf == Op::square ? plan.squares : plan.products) =
        deepest_truncation(leaf, weight, columns, plan.prefix);
  }
}

Integer worst_error(const Graph& graph, const Plan& plan) {
  const auto forms = linear_forms(graph);
  Integer worst = 0;
  for (const auto& output : graph.outputs) {
    Range error;
    for (const auto& [leaf, count] : forms.at(output.node).leaves) {
      if (graph.node(leaf).is_leaf())
        error = error + count * plan.truncation(graph.node(leaf).op).error();
    }
    worst = std::max({worst, -error.least, error.most});
  }
  return worst;
}

double error_bound(const Graph& graph, const Plan& plan) {
  const int dropped = plan.drop.count();
  if (dropped <= 0) return 0;
  if (plan.half() == 0) return 1;
  const Integer error = plan.half().value() + worst_error(graph, plan);
  return static_cast<int>((1000 * error + power_of_two(dropped) - 1) >> dropped) / 1000.0;
}

bool entries_repeat_signs(const Spec& spec) {
  const bool is_near_one = spec.input != Input::any || spec.overflow == Overflow::clamp;
  const int needed_integer_bits = is_near_one ? 2 : 2 * (spec.width - spec.frac);
  return spec.out_width - spec.out_frac > needed_integer_bits;
}

}  // namespace quatrot
