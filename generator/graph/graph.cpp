#include "generator/graph/graph.hpp"

namespace quatrot {
namespace {

std::string term_of(const Graph& graph, int id) {
  return (graph.is_doubled(id) ? "2 " : "") + graph.node(graph.holder(id)).name;
}

std::string value_of(const Graph& graph, const Node& node);

std::string factor_of(const Graph& graph, int id) {
  const Node& node = graph.node(id);
  return node.is_sum() ? "(" + value_of(graph, node) + ")" : node.name;
}

std::string value_of(const Graph& graph, const Node& node) {
  if (node.op == Op::square) return factor_of(graph, node.left) + "^2";
  if (node.is_product()) {
    return (node.op == Op::product ? "" : "2 ") + factor_of(graph, node.left) + " " +
           factor_of(graph, node.right);
  }
  const std::string left = term_of(graph, node.left);
  if (node.is_sum())
    return left + (node.op == Op::add ? " + " : " - ") + term_of(graph, node.right);
  return node.op == Op::one_minus ? "1 - " + left : left + " - 1";
}

}  // namespace

std::string equation_of(const Graph& graph, int id) {
  return graph.node(id).name + " = " + value_of(graph, graph.node(id));
}

OperationCounts count_operations(const Graph& graph) {
  OperationCounts counts;
  for (const Node& node : graph.nodes) {
    if (node.op == Op::square) ++counts.squarers;
    if (node.is_product()) ++counts.multipliers;
    if (node.is_sum()) ++counts.additions;
  }
  return counts;
}

}  // namespace quatrot
