#include "generator/passes/polarity.hpp"

#include <optional>

namespace quatrot {
namespace {

using Forms = std::vector<std::optional<bool>>;

// Passes each known form on to the other operand of every adder, until nothing changes.
void spread_forms(const Graph& graph, Forms& forms) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const Node& node : graph.nodes) {
      if (!node.is_sum() || !node.quadratic) continue;
      auto& left = forms[graph.holder(node.left)];
      auto& right = forms[graph.holder(node.right)];
      if (left.has_value() == right.has_value()) continue;
      (left ? right : left) = (left ? left : right).value_or(false) != (node.op == Op::subtract);
      changed = true;
    }
  }
}

}  // namespace

std::vector<bool> inverted_adders(const Graph& graph) {
  // The entries come first, since they go to the outputs as they are.
  Forms forms(graph.nodes.size());
  std::vector<int> order;
  for (const auto& output : graph.outputs) order.push_back(output.node);
  for (int id = 0; id < graph.size(); ++id) order.push_back(id);
  for (const int id : order) {
    if (forms[id]) continue;
    forms[id] = false;
    spread_forms(graph, forms);
  }

  std::vector<bool> works_inverted;
  works_inverted.reserve(forms.size());
  for (const Node& node : graph.nodes) {
    works_inverted.push_back(node.is_sum() && forms[graph.holder(node.left)].value_or(false));
  }
  return works_inverted;
}

}  // namespace quatrot
