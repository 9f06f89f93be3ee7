#include "generator/arch/rotation.hpp"

#include <array>

#include "generator/graph/builder.hpp"

namespace quatrot {

Graph rotation_graph(bool translates, bool chains_products) {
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
    const auto with_t = [&](const char* name, Value product) {
      return named("d" + i + name, graph_addend(graph, "t" + i) + product);
    };
    // A chain of blocks takes t at its head. A tree takes it where it adds no level.
    const Value first = translates && chains_products ? with_t("_head", terms[0]) : terms[0];
    const Value part = named("d" + i + "_part", first + terms[1]);
    const Value last = translates && !chains_products ? with_t("_rest", terms[2]) : terms[2];
    graph_output("y" + i, named("d" + i, part + last));
  }
  return graph;
}

}  // namespace quatrot
