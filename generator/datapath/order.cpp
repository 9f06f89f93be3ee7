#include <algorithm>
#include <numeric>

#include "generator/datapath/datapath.hpp"

namespace quatrot {
namespace {

int section_of(const Node& node) {
  if (node.op == Op::component) return 0;
  if (!node.quadratic) return 1;
  if (node.is_leaf()) return node.op == Op::square ? 2 : 3;
  return 4;
}

}  // namespace

std::vector<int> building_order(const Graph& graph) {
  std::vector<int> order(graph.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return section_of(graph.node(a)) < section_of(graph.node(b));
  });
  return order;
}

void introduce(Netlist& netlist, const Graph& graph, int id) {
  static constexpr std::array headings = {
      "Sums of two components: the square of one holds twice their product.", "The squares.",
      "Twice each product.", "The entries c00 to c22 of the matrix, before rounding."};
  const int section = section_of(graph.node(id));
  const bool is_first = std::none_of(graph.nodes.begin(), graph.nodes.begin() + id,
                                     [&](const Node& node) { return section_of(node) == section; });
  if (is_first && section > 0) netlist.comment(headings.at(static_cast<std::size_t>(section - 1)));
}

}  // namespace quatrot
