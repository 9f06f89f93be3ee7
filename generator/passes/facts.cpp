#include "generator/passes/facts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"
#include "generator/passes/plan.hpp"

namespace quatrot {
namespace {

std::string faithful_text(const Graph& graph, const Plan& plan) {
  if (plan.squares.column == 0 && plan.products.column == 0) {
    return "Faithful. No column is left out, so this is rounding to nearest: within 0.5 LSB.";
  }
  return fmt::format(
      "Faithful: less than 1 LSB from the exact value, and in these formats at most {:.3f} LSB, "
      "for every input. Squares leave out their columns below {}{}.",
      error_bound(graph, plan), plan.squares.column,
      plan.products.column > 0 ? fmt::format(", and products those below {}", plan.products.column)
                               : "");
}

// Each 1 of the graph stands where |q|^2 would.
std::string exact_value_text(const Graph& graph) {
  std::map<int, std::set<std::string>> by_ones;
  const auto forms = linear_forms(graph);
  for (const auto& [name, node] : graph.outputs) by_ones[forms[node].ones].insert(name);
  if (by_ones[1].empty()) return "";
  return fmt::format(" The exact value is not R(q), but R(q) with |q|^2 - 1 taken off {}{}{}.",
                     fmt::join(by_ones[1], ", "), by_ones[-1].empty() ? "" : " and added to ",
                     fmt::join(by_ones[-1], ", "));
}

}  // namespace

std::string operations_text(const Graph& graph, const Technology& technology) {
  const OperationCounts counts = count_operations(graph);
  return fmt::format("{} squarers, {} multipliers, {} additions.{}", counts.squarers,
                     counts.multipliers, counts.additions,
                     technology.products == Products::multiplied && !technology.uses_dsp
                         ? " Squares and products are left to the synthesiser."
                         : "");
}

std::string rounding_text(const Graph& graph, const Plan& plan) {
  static constexpr std::array ways = {"To nearest, ties up.", "To nearest, ties to even.",
                                      "Toward minus infinity.", "Toward zero.",
                                      "None: every bit is kept."};
  return (plan.round == Round::faithful ? faithful_text(graph, plan)
                                        : ways.at(static_cast<std::size_t>(plan.round))) +
         exact_value_text(graph);
}

// Each of three entries is off by its error, times a component of v that may be at full scale.
std::string vector_error_text(const Spec& spec, const Graph& graph, const Plan& plan,
                              double entry_error) {
  const double own = error_bound(graph, plan);
  const double of_entries = std::ldexp(3 * entry_error, spec.vector_width - 1 - spec.out_frac);
  return fmt::format(
      "Unless `overflow` is high, each y is at most {:.3f} LSB from {}{}{}. Its own rounding "
      "accounts for {:.3f} LSB. The rest comes from the entries' rounding, and shrinks with v. "
      "Rounding your own inputs to their formats adds to this bound.{}",
      std::ceil(1000 * (own + of_entries)) / 1000, spec.transpose ? "q* v q" : "q v q*",
      spec.has_invalid() ? " / |q|^2" : "", spec.translate ? " + t" : "", own,
      spec.input == Input::unit ? " If |q| is not 1, add ||q|^2 - 1| (|v0| + |v1| + |v2|)." : "");
}

}  // namespace quatrot
