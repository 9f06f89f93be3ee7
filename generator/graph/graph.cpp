#include "generator/graph/graph.hpp"

namespace quatrot {
namespace {

std::string term_of(const Graph& graph, int id) {
  return (graph.is_doubled(id) ? "2 " : "") + graph.node(graph.holder(id)).name;
}

std::string value_of(const Graph& graph, const Node& node) {
  const std::string left = term_of(graph, node.left);
  if (node.is_sum())
    return left + (node.op == Op::add ? " + " : " - ") + term_of(graph, node.right);
  if (node.op == Op::twice_product) return "2 " + left + " " + term_of(graph, node.right);
  if (node.op != Op::square) return node.op == Op::one_minus ? "1 - " + left : left + " - 1";
  const Node& root = graph.node(node.left);
  return (root.is_sum() ? "(" + value_of(graph, root) + ")" : left) + "^2";
}

}  // namespace

std::string equation_of(const Graph& graph, int id) {
  return graph.node(id).name + " = " + value_of(graph, graph.node(id));
}

OperationCounts count_operations(const Graph& graph) {
  OperationCounts counts;
  for (const Node& node : graph.nodes) {
    if (node.op == Op::square) ++counts.squarers;
    if (node.op == Op::twice_product) ++counts.multipliers;
    if (node.is_sum()) ++counts.additions;
  }
  return counts;
}

}  // namespace quatrot
