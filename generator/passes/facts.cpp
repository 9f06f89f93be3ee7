#include "generator/passes/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "generator/graph/graph.hpp"

namespace quatrot {
namespace {

std::string faithful_text(const Graph& graph, const Plan& plan) {
  if (plan.squares.column == 0 && plan.products.column == 0) {
    return "Faithful. No column is left out, so this is rounding to nearest: within 0.5 LSB.";
  }
  // The figure is rounded up, so that it is still a bound.
  const int dropped = plan.drop.count();
  const Integer error = plan.half().value() + worst_error(graph, plan);
  const auto thousandths = static_cast<int>((1000 * error + power_of_two(dropped) - 1) >> dropped);
  return fmt::format(
      "Faithful: less than 1 LSB from the exact value, and in these formats at most {:.3f} LSB, "
      "for every input. Squares leave out their columns below {}{}.",
      thousandths / 1000.0, plan.squares.column,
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

}  // namespace quatrot
