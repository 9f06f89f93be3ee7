#include "generator/graph/builder.hpp"

namespace quatrot {
namespace {

const std::string& name_of(Value value) { return value.graph->node(value.id).name; }

Value append_node(Op op, Value left, int right, std::string name) {
  Node node{op, left.id, right, std::move(name)};
  node.quadratic = node.is_leaf() || left.graph->node(left.id).quadratic;
  left.graph->nodes.push_back(std::move(node));
  return {left.graph, left.graph->size() - 1};
}

}  // namespace

Value operator+(Value a, Value b) {
  return append_node(Op::add, a, b.id, name_of(a) + "_plus_" + name_of(b));
}

Value operator-(Value a, Value b) {
  return append_node(Op::subtract, a, b.id, name_of(a) + "_minus_" + name_of(b));
}

Value operator-(Value a, One /*unused*/) {
  return append_node(Op::minus_one, a, -1, name_of(a) + "_minus_one");
}

Value operator-(One /*unused*/, Value a) {
  return append_node(Op::one_minus, a, -1, "one_minus_" + name_of(a));
}

Value square(Value a) { return append_node(Op::square, a, -1, name_of(a) + "_squared"); }

Value twice(Value a) { return append_node(Op::twice, a, -1, "twice_" + name_of(a)); }

Value operator*(Value a, Value b) {
  return append_node(Op::product, a, b.id, name_of(a) + "_times_" + name_of(b));
}

Value twice_product(Value a, Value b) {
  return append_node(Op::twice_product, a, b.id, "twice_" + name_of(a) + name_of(b));
}

Value named(std::string name, Value value) {
  value.graph->nodes.at(static_cast<std::size_t>(value.id)).name = std::move(name);
  return value;
}

Value graph_input(Graph& graph, std::string name) {
  graph.nodes.push_back({Op::input, -1, -1, std::move(name)});
  return {&graph, graph.size() - 1};
}

Value graph_addend(Graph& graph, std::string name) {
  graph.nodes.push_back({Op::addend, -1, -1, std::move(name), true});
  return {&graph, graph.size() - 1};
}

void graph_output(std::string name, Value value) {
  value.graph->outputs.push_back({std::move(name), value.id});
}

}  // namespace quatrot
