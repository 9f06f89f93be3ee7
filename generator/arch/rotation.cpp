#include "generator/arch/rotation.hpp"

#include <array>

#include "generator/graph/builder.hpp"

namespace quatrot {

Graph rotation_graph() {
  Graph graph{.sums_heading = "d0 to d2 are the dot products: twice y, before rounding."};
  std::vector<Value> r;
  std::vector<Value> v;
  for (const std::string i : {"0", "1", "2"}) {
    v.push_back(graph_input(graph, "v" + i));
    for (const std::string j : {"0", "1", "2"}) r.push_back(graph_input(graph, "r" + i + j));
  }
  for (std::size_t row = 0; row < 3; ++row) {
    const auto term = [&](std::size_t j) { return twice_product(v[j], r[3 * row + j]); };
    const std::array terms = {term(0), term(1), term(2)};
    const std::string i = std::to_string(row);
    graph_output("y" + i, named("d" + i, named("d" + i + "_part", terms[0] + terms[1]) + terms[2]));
  }
  return graph;
}

}  // namespace quatrot
