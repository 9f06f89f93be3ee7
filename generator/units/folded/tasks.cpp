#include "generator/units/folded/tasks.hpp"

#include <map>

#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"

namespace quatrot::folding {
namespace {

Term negative(Term term) { return {term.task, term.doublings, !term.negated}; }

std::array<Term, 2> summands(const Node& node, const std::map<int, Term>& terms) {
  const Term right = terms.at(node.right);
  return {terms.at(node.left), node.op == Op::subtract ? negative(right) : right};
}

Term append(Tasks& tasks, Task task) {
  tasks.push_back(std::move(task));
  return {static_cast<int>(tasks.size()) - 1};
}

// An adder has one carry in, so -a - b is built as -(a + b).
Term append_sum(Tasks& tasks, const std::string& name, const std::array<Term, 2>& operands) {
  const auto [a, b] = operands;
  if (!a.negated || !b.negated) return append(tasks, {TaskKind::sum, name, operands});
  return negative(append(tasks, {TaskKind::sum, "minus_" + name, {negative(a), negative(b)}}));
}

Term append_node(Tasks& tasks, const Graph& graph, const Node& node,
                 const std::map<int, Term>& terms) {
  if (node.op == Op::input) return append(tasks, {TaskKind::component, node.name});
  if (!node.quadratic) return {};  // It is part of its square's task.
  if (node.is_sum()) return append_sum(tasks, node.name, summands(node, terms));
  const Term left = terms.at(node.left);
  if (node.op == Op::square) {
    const Node& root = graph.node(node.left);
    return append(tasks, {TaskKind::square, node.name,
                          root.is_sum() ? summands(root, terms) : std::array{left, Term{}}});
  }
  if (node.op == Op::twice) return {left.task, left.doublings + 1, left.negated};
  return node.op == Op::one_minus ? negative(left) : left;
}

}  // namespace

Tasks tasks_of(const Graph& graph) {
  Tasks tasks;
  std::map<int, Term> terms;  // Each node has a term, which leaves out its ones.
  for (int id = 0; id < graph.size(); ++id) {
    terms[id] = append_node(tasks, graph, graph.node(id), terms);
  }
  const auto forms = linear_forms(graph);
  for (const auto& [name, node] : graph.outputs)
    tasks.push_back({TaskKind::entry, name, {terms.at(node), Term{}}, forms.at(node).ones});
  return tasks;
}

}  // namespace quatrot::folding
