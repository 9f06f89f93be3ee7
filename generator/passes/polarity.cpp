#include "generator/passes/polarity.hpp"

#include <optional>

namespace quatrot {
namespace {

using Polarities = std::vector<std::optional<bool>>;

// Passes each known polarity on to the other operand of every adder, until nothing changes.
void spread_polarities(const Graph& graph, Polarities& polarities) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const Node& node : graph.nodes) {
      if (!node.is_sum() || !node.quadratic) continue;
      auto& left = polarities[graph.holder(node.left)];
      auto& right = polarities[graph.holder(node.right)];
      if (left.has_value() == right.has_value()) continue;
      (left ? right : left) = (left ? left : right).value_or(false) != (node.op == Op::subtract);
      changed = true;
    }
  }
}

}  // namespace

std::vector<bool> inverted_adders(const Graph& graph) {
  // The entries come first, since they go to the outputs as they are.
  Polarities polarities(graph.nodes.size());
  std::vector<int> order;
  for (const auto& output : graph.outputs) order.push_back(output.node);
  for (int id = 0; id < graph.size(); ++id) order.push_back(id);
  for (const int id : order) {
    if (polarities[id]) continue;
    polarities[id] = false;
    spread_polarities(graph, polarities);
  }

  std::vector<bool> works_inverted;
  works_inverted.reserve(polarities.size());
  for (const Node& node : graph.nodes) {
    works_inverted.push_back(node.is_sum() && polarities[graph.holder(node.left)].value_or(false));
  }
  return works_inverted;
}

}  // namespace quatrot
