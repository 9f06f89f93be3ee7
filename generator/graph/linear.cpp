#include "generator/graph/linear.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <stdexcept>

#include "generator/graph/graph.hpp"

namespace quatrot {
namespace {

LinearForm plus_multiple(LinearForm form, int factor, const LinearForm& other) {
  for (const auto& [leaf, count] : other.leaves) form.leaves[leaf] += factor * count;
  form.ones += factor * other.ones;
  return form;
}

LinearForm form_of(const Node& node, const std::vector<LinearForm>& earlier) {
  const auto operand = [&](int id) { return earlier.at(id); };
  switch (node.op) {
    case Op::add: return plus_multiple(operand(node.left), 1, operand(node.right));
    case Op::subtract: return plus_multiple(operand(node.left), -1, operand(node.right));
    case Op::twice: return plus_multiple({}, 2, operand(node.left));
    case Op::minus_one: return plus_multiple({{}, -1}, 1, operand(node.left));
    case Op::one_minus: return plus_multiple({{}, 1}, -1, operand(node.left));
    case Op::addend:
    case Op::square:
    case Op::product:
    case Op::twice_product: return {{{static_cast<int>(earlier.size()), 1}}, 0};
    case Op::input: break;
  }
  return {};
}

struct Equation {
  std::vector<int> counts;  // Each node has one.
  int total = 0;
  int pivot = -1;
};

void eliminate(std::vector<Equation>& equations, int leaf) {
  const auto column = static_cast<std::size_t>(leaf);
  const auto chosen = std::find_if(equations.begin(), equations.end(), [&](const Equation& row) {
    return row.pivot < 0 && row.counts[column] != 0;
  });
  if (chosen == equations.end()) return;
  chosen->pivot = leaf;
  for (Equation& row : equations) {
    const int own = chosen->counts[column];
    const int other = row.counts[column];
    if (row.pivot == leaf || other == 0) continue;
    for (std::size_t i = 0; i < row.counts.size(); ++i) {
      row.counts[i] = row.counts[i] * own - chosen->counts[i] * other;
    }
    row.total = row.total * own - chosen->total * other;
    int common = 0;
    for (const int count : row.counts) common = std::gcd(common, count);
    if (common == 0 || row.total % common != 0) throw std::logic_error("no whole leaf biases");
    for (int& count : row.counts) count /= common;
    row.total /= common;
  }
}

}  // namespace

std::vector<LinearForm> linear_forms(const Graph& graph) {
  std::vector<LinearForm> forms;
  forms.reserve(graph.nodes.size());
  for (const Node& node : graph.nodes) forms.push_back(form_of(node, forms));
  return forms;
}

int error_weight(const Graph& graph, Op leaf) {
  const auto forms = linear_forms(graph);
  int most = 0;
  for (const auto& output : graph.outputs) {
    int weight = 0;
    for (const auto& [id, count] : forms.at(output.node).leaves) {
      if (graph.node(id).op == leaf) weight += std::abs(count);
    }
    most = std::max(most, weight);
  }
  return most;
}

std::map<int, int> leaf_biases(const Graph& graph, const std::vector<int>& wanted, int spare) {
  const auto forms = linear_forms(graph);
  std::vector<Equation> equations;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    Equation& row = equations.emplace_back(Equation{std::vector<int>(forms.size()), wanted[i]});
    for (const auto& [leaf, count] : forms.at(graph.outputs[i].node).leaves) {
      row.counts.at(leaf) = count;
    }
  }

  // The squares of sums go first, so that the leaf that stays free is the square of a component.
  std::map<int, int> biases;
  for (const bool of_sum : {true, false}) {
    for (int id = 0; id < graph.size(); ++id) {
      const Node& node = graph.node(id);
      if (!node.is_leaf() || graph.node(node.left).is_sum() != of_sum) continue;
      biases[id] = spare;
      eliminate(equations, id);
    }
  }
  for (const Equation& row : equations) {
    int rest = row.total;
    for (const auto& [leaf, bias] : biases) {
      if (leaf != row.pivot) rest -= row.counts[leaf] * bias;
    }
    const int count = row.counts.at(row.pivot);
    if (rest % count != 0) throw std::logic_error("no whole leaf biases");
    biases[row.pivot] = rest / count;
  }
  return biases;
}

}  // namespace quatrot
