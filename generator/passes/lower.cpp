#include "generator/passes/lower.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/dsp.hpp"
#include "generator/blocks/logic.hpp"
#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"
#include "generator/passes/constants.hpp"
#include "generator/passes/plan.hpp"
#include "generator/passes/polarity.hpp"

namespace quatrot {
namespace {

class Lowering {
 public:
  Lowering(BuildContext& context, const Graph& graph, const Plan& plan)
      : context_(context),
        netlist_(context.netlist),
        graph_(graph),
        plan_(plan),
        forms_(linear_forms(graph)),
        constants_(constants_for(context.technology, graph, plan)),
        works_inverted_(inverted_adders(graph)),
        words_(graph.nodes.size()) {}

  [[nodiscard]] const Expression& late_half() const { return constants_.late_half; }

  std::vector<Word> outputs(const NamedWords& inputs) {
    std::vector<Bits> q;
    for (const Node& node : graph_.nodes) {
      if (node.op == Op::input)
        q.push_back(used_bits(netlist_, plan_, {node.name, word_called(inputs, node.name)}));
    }
    netlist_.heading(squares_sums_
                         ? "The square of a sum of two components holds twice their product."
                         : "Pairs of components are added and subtracted.");
    // The ports of a chain do not extend their operands, as a `+` does.
    const bool widens =
        squares_sums_ && context_.technology.uses_dsp && !plan_.sum_width.is_fixed();
    for (int i = 0; i < std::ssize(q); ++i) {
      const Net wide = net_over(graph_.node(i).name + "_wide", 0, plan_.sum_width, true);
      words_[i] = {widens ? extend(netlist_, wide, q[i]) : q[i], 0, true};
    }
    lower_nodes(false);
    netlist_.heading("The squarers form the squares.");
    lower_leaves(Op::square);
    netlist_.heading("The multipliers form twice each product.");
    lower_leaves(Op::twice_product);
    netlist_.heading("A sum times a difference is a difference of two squares.");
    lower_leaves(Op::product);
    netlist_.heading(graph_.sums_heading);
    for (int id = 0; id < graph_.size(); ++id) {
      const Node& node = graph_.node(id);
      if (node.op == Op::addend) lower_addend(id, word_called(inputs, node.name));
    }
    lower_nodes(true);
    std::vector<Word> outputs;
    for (const auto& output : graph_.outputs) outputs.push_back(words_[output.node]);
    return outputs;
  }

 private:
  // Returns the operand of a sum that its own DSP block can add to the other. Such a product has no
  // other reader, and no constant of its own.
  [[nodiscard]] std::optional<int> chained_operand(const Node& sum) const {
    if (sum.op != Op::add || !sum.quadratic) return std::nullopt;
    // An addend takes the place of the constant that the block would otherwise add.
    const Technology& technology = context_.technology;
    const bool takes_addend = graph_.node(sum.left).op == Op::addend && technology.dsp.has_adders &&
                              fills_dsp(technology, plan_.full_width);
    if (!context_.chains_products && !takes_addend) return std::nullopt;
    const auto readers = [&](int id) {
      return std::ranges::count_if(graph_.nodes, [&](const Node& node) {
        return node.op != Op::input && (node.left == id || (node.is_sum() && node.right == id));
      });
    };
    for (const int operand : {sum.right, sum.left}) {
      const int leaf = graph_.holder(operand);
      if (graph_.node(leaf).is_leaf() && readers(operand) == 1 && readers(leaf) == 1 &&
          (!constants_.biases.contains(leaf) || constants_.biases.at(leaf) == 0) &&
          !(plan_.repeats_signs && technology.dsp.loses_wide_registers))
        return operand;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_chained(int leaf) const {
    return std::ranges::any_of(graph_.nodes, [&](const Node& node) {
      const auto operand = chained_operand(node);
      return operand && graph_.holder(*operand) == leaf;
    });
  }

  // The other operand's columns below the product pass the block by.
  Word chained_sum(Net net, const Word& other, const Word& product) {
    const int top = net.extent.top.count();
    int first = net.low();
    while (product.at(first) == zero_bit) ++first;
    const Word low{other.columns(net.low(), first), net.low()};
    net.extent.low = first;
    const bool is_signed = net.is_signed;
    const Bits high = add_in_dsp(netlist_, std::move(net), other.columns(first, top),
                                 product.columns(first, top));
    return {joined(low.bits, high), low.low, is_signed};
  }

  void lower_addend(int id, const Bits& bits) {
    Word& word = words_[id] = {bits, plan_.drop.count(), true};
    if (!plan_.full_width.is_fixed()) {
      const Net aligned = net_over(graph_.node(id).name + "_aligned", 0, plan_.full_width, true);
      word = {extend(netlist_, aligned, bits, plan_.drop), 0, true};
    } else if (constants_.addends_round) {
      word = {joined({one_bit}, bits), word.low - 1, true};
    }
    ranges_[id] = word.range();
  }

  void lower_leaves(Op op) {
    std::vector<int> ids;
    std::vector<Leaf> leaves;
    for (int id = 0; id < graph_.size(); ++id) {
      const Node& node = graph_.node(id);
      if (node.op != op) continue;
      ids.push_back(id);
      leaves.push_back({node.name, words_[node.left].bits,
                        op == Op::square ? Bits{} : words_[node.right].bits, constants_.biases[id],
                        equation_of(graph_, id), op == Op::twice_product, is_chained(id)});
      ranges_[id] = range_of(leaves.back(), plan_.truncation(op));
    }
    const std::vector<Word> words = build_leaves(context_, plan_.format(op), leaves);
    for (std::size_t i = 0; i < ids.size(); ++i) words_[ids[i]] = words[i];
  }

  // Where the ones are folded, each word is only as wide as its range. Otherwise all have the same
  // columns, which can follow parameters, and which the synthesiser merges best.
  [[nodiscard]] Net net_for(int id, int low) {
    const Node& node = graph_.node(id);
    if (!node.quadratic) return net_over(node.name, 0, plan_.sum_width, true);
    const Truncation& idle = count_operations(graph_).squarers > 0 ? plan_.squares : plan_.products;
    if (!constants_.folds_ones) return {node.name, {0, plan_.full_width}, true, idle.column};
    if (!node.is_sum()) return net_over(node.name, low, plan_.full_width, true);
    const Integer deviation = constants_.deviation[id] * power_of_two(plan_.squares.column);
    Range range{deviation, deviation};
    for (const auto& [leaf, count] : forms_[id].leaves) range = range + count * ranges_.at(leaf);
    const Shape shape = shape_of(range, plan_.full_width.count());
    return net_over(node.name, low, std::max(shape.top, low + 1), shape.is_signed);
  }

  Word lower_node(int id) {
    const Node& node = graph_.node(id);
    if (node.op == Op::twice) return words_[node.left].shifted(1);
    Word a = words_[node.left];
    Word b = node.is_sum() ? words_[node.right] : a;
    const Net net = net_for(id, std::min(a.low, b.low));
    const auto aligned = [&](const Word& word) {
      return word.columns(net.low(), net.extent.top.count());
    };
    Word result{Bits(net.width()), net.low(), net.is_signed};
    netlist_.note(
        fmt::format("{}, {}", equation_of(graph_, id),
                    format_of(result, node.quadratic ? plan_.point : plan_.frac.count())));
    if (!node.is_sum() && constants_.folds_ones) {
      result.bits =
          wire(netlist_, net, node.op == Op::one_minus ? inverted(aligned(a)) : aligned(a));
      return result;
    }
    if (const auto chained = chained_operand(node); chained && !constants_.carried.contains(id))
      return *chained == node.right ? chained_sum(net, a, b) : chained_sum(net, b, a);
    if (graph_.node(node.left).op == Op::addend && net.extent.is_fixed())
      return add(context_, {node.name, a, b, {net.extent.top.count(), net.is_signed}});
    if (!node.is_sum()) {
      Word& one = node.op == Op::one_minus ? a : b;
      one = {constant(netlist_, plan_.one(), plan_.full_width)};
    }
    const bool subtracts = node.op != Op::add;
    const Bits second = subtracts ? inverted(aligned(b)) : aligned(b);
    const Bit carry = subtracts || constants_.carried.contains(id) ? one_bit : zero_bit;
    if (!node.quadratic && squares_sums_) {
      result.bits = add_before_square(context_, net, aligned(a), second, carry);
    } else if (!node.quadratic && !subtracts && has_pre_adder(context_.technology, net.width())) {
      result.bits = add_in_dsp(netlist_, net, aligned(a), second);
    } else {
      result.bits = add(context_, net, aligned(a), second, carry,
                        context_.technology.keeps_polarity && works_inverted_[id]);
    }
    return result;
  }

  void lower_nodes(bool quadratic) {
    for (int id = 0; id < graph_.size(); ++id) {
      const Node& node = graph_.node(id);
      if (node.left >= 0 && !node.is_leaf() && node.quadratic == quadratic)
        words_[id] = lower_node(id);
    }
  }

  BuildContext& context_;
  Netlist& netlist_;
  const Graph& graph_;
  const Plan& plan_;
  bool squares_sums_ = count_operations(graph_).multipliers == 0;  // Or else it multiplies them.
  std::vector<LinearForm> forms_;
  Constants constants_;
  std::vector<bool> works_inverted_;
  std::map<int, Range> ranges_;  // The key is a leaf or an addend.
  std::vector<Word> words_;      // Each node has one.
};

}  // namespace

const Bits& word_called(const NamedWords& words, const std::string& name) {
  const auto found = std::ranges::find(words, name, &NamedWord::name);
  if (found == words.end()) throw std::logic_error("no layer gives " + name);
  return found->bits;
}

Bits used_bits(Netlist& netlist, const Plan& plan, const NamedWord& input) {
  if (plan.component_width == plan.width) return input.bits;
  const Net used = net_over(input.name + "_used", 0, plan.component_width, true);
  return split(netlist, input.bits, {used})[0];
}

LayerOutputs lower(BuildContext& context, const Graph& graph, const Plan& plan,
                   const NamedWords& inputs) {
  Lowering lowering(context, graph, plan);
  const std::vector<Word> exact = lowering.outputs(inputs);
  std::vector<std::string> names;
  for (const auto& output : graph.outputs) names.push_back(output.name);
  LayerOutputs layer;
  Fit fit = plan.fit(0, lowering.late_half());
  fit.by_pins = context.limits_by_pins;
  for (const Fitted& result : fit_entries(context, fit, exact, names)) {
    layer.outputs.push_back({names[layer.outputs.size()], result.value});
    layer.overflows.push_back({result.overflow});
  }
  return layer;
}

}  // namespace quatrot
