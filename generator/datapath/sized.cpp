#include <fmt/format.h>

#include <set>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/booth.hpp"
#include "generator/blocks/fit.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/datapath/polarity.hpp"
#include "generator/graph/linear.hpp"
#include "generator/spec/ports.hpp"

namespace quatrot {
namespace {

// No hardware adds the graph's ones, and 1 - x is built as ~x. What that leaves each node off by
// is a constant, which the leaves' biases make good along with the plan's offset.
class SizedLowering {
 public:
  SizedLowering(Circuit& circuit, const Graph& graph, const Plan& plan)
      : circuit_(circuit),
        graph_(graph),
        plan_(plan),
        forms_(linear_forms(graph)),
        polarities_(choose_polarities(graph)) {
    find_deviations();
    find_biases();
  }

  std::array<Word, 9> entries(const std::array<Word, 4>& q) {
    for (const int id : building_order(graph_)) {
      introduce(circuit_.netlist, graph_, id);
      words_[id] =
          graph_.node(id).op == Op::component ? q.at(static_cast<std::size_t>(id)) : lower(id);
    }
    std::array<Word, 9> words;
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = words_[graph_.entries[i]];
    return words;
  }

 private:
  [[nodiscard]] const LinearForm& form(int id) const {
    return forms_.at(static_cast<std::size_t>(id));
  }

  // ~x is one unit short of -x. Three such sums share three squares, which cannot each take half a
  // unit as a bias, so the sum gets a carry in and falls two units short.
  void find_deviations() {
    for (int id = 0; id < graph_.size(); ++id) {
      const Node& node = graph_.node(id);
      if (node.op != Op::one_minus) continue;
      const bool doubled = graph_.node(node.left).op == Op::twice;
      carried_.insert(doubled ? graph_.node(node.left).left : node.left);
      shortfall_[id] = power_of_two(plan_.squares.cut + (doubled ? 1 : 0));
    }
    for (int id = 0; id < graph_.size(); ++id) deviation_[id] = deviation_of(id);
  }

  // The hardware's value less the graph's, leaving the biases and the ones aside.
  Integer deviation_of(int id) {
    const Node& node = graph_.node(id);
    if (!node.quadratic || node.is_leaf()) return 0;
    Integer left = deviation_[node.left];
    if (node.op == Op::subtract) return left - deviation_[node.right];
    if (node.op == Op::twice) return 2 * left;
    if (node.op == Op::one_minus) return -left - shortfall_[id];
    if (node.op == Op::minus_one) return left;
    return left + deviation_[node.right] +
           (carried_.contains(id) ? power_of_two(plan_.squares.cut) : 0);
  }

  void find_biases() {
    std::array<Integer, 9> wanted;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const int entry = graph_.entries[i];
      wanted[i] =
          plan_.offset + form(entry).ones * power_of_two(2 * plan_.frac) - deviation_[entry];
    }
    std::map<int, Integer> preferred;
    for (int id = 0; id < graph_.size() && circuit_.target == Target::asic; ++id) {
      if (graph_.node(id).op != Op::square) continue;
      preferred[id] = square_sign_weights(plan_.component_width, plan_.squares.cut);
    }
    biases_ = leaf_biases(graph_, wanted, preferred);
  }

  [[nodiscard]] Shape shape_of_node(int id) const {
    if (!graph_.node(id).quadratic) return {plan_.sum_width, true};
    Range range{deviation_.at(id), deviation_.at(id)};
    for (const auto& [leaf, count] : form(id).leaves) range = range + count * leaf_ranges_.at(leaf);
    return shape_of(range, plan_.full_width);
  }

  Word lower_leaf(int id) {
    const Node& node = graph_.node(id);
    const Leaf leaf{node.name, plan_.truncation(node.op), biases_.at(id), plan_.full_width,
                    inverts(polarities_.stores_inverted, id)};
    const Bits& x = words_[node.left].bits;
    const Bits y = node.op == Op::square ? Bits{} : words_[node.right].bits;
    leaf_ranges_[id] = leaf_range(leaf, width_of(x), width_of(y));
    return y.empty() ? square_block(circuit_, leaf, x) : product_block(circuit_, leaf, x, y);
  }

  [[nodiscard]] bool inverts(const std::vector<bool>& choices, int id) const {
    return circuit_.target == Target::ice40 && choices[static_cast<std::size_t>(id)];
  }

  Word lower_sum(int id) {
    const Node& node = graph_.node(id);
    Word a = words_[node.left];
    Word b = words_[node.right];
    // Both from the same column, so that the node is one whole wire.
    const int low = std::min(a.low, b.low);
    for (Word* word : {&a, &b}) {
      *word = {word->columns(low, std::max(low + 1, word->top())), low, word->is_signed};
    }
    Shape shape = shape_of_node(id);
    shape.top = std::max(shape.top, low + 1);
    return add(circuit_, {.name = node.name,
                          .a = a,
                          .b = b,
                          .shape = shape,
                          .subtracts = node.op == Op::subtract,
                          .carry_in = carried_.contains(id) ? one_bit : zero_bit,
                          .works_inverted = inverts(polarities_.works_inverted, id),
                          .stores_inverted = inverts(polarities_.stores_inverted, id)});
  }

  Word lower(int id) {
    const Node& node = graph_.node(id);
    if (node.is_leaf()) return lower_leaf(id);
    if (node.is_sum()) return lower_sum(id);
    const Word& value = words_[node.left];
    if (node.op == Op::twice) return value.shifted(1);
    const Bits bits = value.columns(value.low, plan_.full_width);
    return {circuit_.netlist.assign(net_over(node.name, value.low, plan_.full_width), "$0",
                                    {node.op == Op::one_minus ? inverted(bits) : bits}),
            value.low, true};
  }

  Circuit& circuit_;
  const Graph& graph_;
  const Plan& plan_;
  std::vector<LinearForm> forms_;
  Polarities polarities_;
  std::set<int> carried_;
  std::map<int, Integer> shortfall_;
  std::map<int, Integer> deviation_;
  std::map<int, Integer> biases_;
  std::map<int, Range> leaf_ranges_;
  std::map<int, Word> words_;
};

}  // namespace

std::array<Word, 9> sized_entries(Circuit& circuit, const Graph& graph, const Plan& plan,
                                  const std::array<Word, 4>& q) {
  return SizedLowering(circuit, graph, plan).entries(q);
}

Netlist sized_datapath(const Spec& spec, const Graph& graph) {
  Circuit circuit = circuit_for(spec);
  const Plan plan = plan_for(spec, graph);
  std::array<Word, 4> q;
  for (std::size_t i = 0; i < q.size(); ++i) {
    const Word port{circuit.netlist.input({component_names[i], spec.width})};
    q[i] = {port.columns(0, plan.component_width), 0, true};
  }
  const auto words = sized_entries(circuit, graph, plan, q);

  std::array<Bits, 9> entries;
  for (std::size_t i = 0; i < words.size(); ++i) entries[i] = words[i].columns(0, plan.full_width);
  if (spec.round == Round::exact) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
      circuit.netlist.output(port_of_entry(spec, i),
                             Word{entries[i], 0, true}.columns(0, spec.out_width));
    }
  } else {
    const bool lacks_half =
        rounds_with_half(spec.round) && spec.dropped_bits() > 0 && plan.offset == 0;
    fit_outputs(circuit, spec, entries,
                {std::to_string(plan.full_width), "2 * FRAC - OUT_FRAC", lacks_half ? "1" : "",
                 spec.dropped_bits()});
  }
  return std::move(circuit.netlist);
}

}  // namespace quatrot
