#include "generator/graph/graph.hpp"

namespace quatrot {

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
