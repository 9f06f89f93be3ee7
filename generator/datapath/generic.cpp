#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/fit.hpp"
#include "generator/blocks/generic_booth.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/graph/linear.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

// A number of eighths of an output LSB, in terms of HALF.
std::string eighths_text(int eighths) {
  std::vector<std::string> parts;
  for (int shift = 0; shift <= 2; ++shift) {
    if ((std::abs(eighths) & (4 >> shift)) == 0) continue;
    parts.push_back(shift == 0 ? "HALF" : fmt::format("(HALF >> {})", shift));
  }
  if (eighths < 0) return fmt::format("-{}", fmt::join(parts, " - "));
  return fmt::format("{}", fmt::join(parts, " + "));
}

class GenericLowering {
 public:
  GenericLowering(const Spec& spec, const Graph& graph)
      : spec_(spec), graph_(graph), plan_(plan_for(spec, graph)), circuit_(circuit_for(spec)) {
    std::array<Integer, 9> half;
    half.fill(folds_half() ? 4 : 0);
    eighths_ = leaf_biases(graph, half);
  }

  Netlist lower_all() && {
    circuit_.netlist.preamble = widths_text() + constants_text();
    for (const int id : building_order(graph_)) {
      introduce(circuit_.netlist, graph_, id);
      if (graph_.node(id).op != Op::twice) values_[id] = lower(id);
    }
    drive_outputs();
    return std::move(circuit_.netlist);
  }

  [[nodiscard]] std::string widths() const { return widths_text(); }

 private:
  [[nodiscard]] bool is_plain() const { return spec_.arch == Arch::plain; }
  [[nodiscard]] bool is_unit() const { return spec_.input == Input::unit; }
  [[nodiscard]] bool folds_half() const { return rounds_with_half(spec_.round) && !is_plain(); }
  [[nodiscard]] bool truncates() const { return spec_.round == Round::faithful && !is_plain(); }
  [[nodiscard]] bool has_sums() const { return count_operations(graph_).multipliers == 0; }

  [[nodiscard]] std::string widths_text() const {
    std::string text;
    const auto declare = [&](const char* name, const char* value, const char* meaning) {
      text += fmt::format("  localparam integer {} = {};  // {}\n", name, value, meaning);
    };
    if (is_unit()) {
      text += comment_lines(
          "Up to |q|^2 = 1.25, two components sum to less than 1.6, and an entry is within 1.5.");
      declare("USED", "FRAC + 2 < WIDTH ? FRAC + 2 : WIDTH", "Bits of a component");
    }
    if (has_sums())
      declare("SUM", is_unit() ? "FRAC + 2" : "WIDTH + 1", "Bits of a sum of two components");
    declare("FULL", is_unit() ? "2 * FRAC + (OUT_FRAC == 0 ? 3 : 2)" : "2 * WIDTH + 2",
            "Bits of an exact entry");
    if (spec_.round != Round::exact)
      declare("DROP", "2 * FRAC - OUT_FRAC", "Its bits below the output");
    return text;
  }

  [[nodiscard]] std::string constants_text() const {
    std::string text;
    if (is_unit()) text += "  localparam [FULL-1:0] ONE = 1 << 2 * FRAC;\n";
    if (folds_half()) {
      text += fmt::format(
          "\n  // Rounding adds half an output LSB. As a bias on some squares, that takes no "
          "adder.\n"
          "  localparam [FULL-1:0] HALF = DROP >= {} ? 1 << (DROP - 1) : 0;\n",
          least_bits_to_fold);
    }
    for (const Op leaf : {Op::square, Op::twice_product}) {
      const int weight = error_weight(graph_, leaf);
      if (truncates() && weight > 0)
        text += "\n" + truncation_parameters(leaf, weight, prefix_of(leaf));
    }
    return text;
  }

  static std::string prefix_of(Op leaf) { return leaf == Op::square ? "SQUARE" : "PRODUCT"; }

  [[nodiscard]] Net net_of(const Node& node) const {
    const int width = node.quadratic ? plan_.full_width - plan_.squares.cut : plan_.sum_width;
    return {node.name, width, 0, range_of(node.quadratic ? "FULL" : "SUM"), true};
  }

  Bits lower_component(const Node& node) {
    Bits port = circuit_.netlist.input(
        {node.name, spec_.width, 0, range_of("WIDTH"), true, /*partly_used=*/is_unit()});
    if (!is_unit()) return port;
    return circuit_.netlist.assign(
        {node.name + "_used", plan_.component_width, 0, range_of("USED"), true}, "$0[USED-1:0]",
        {port});
  }

  Bits lower_leaf(int id) {
    const Node& node = graph_.node(id);
    std::vector<Bits> operands = {values_[node.left]};
    if (node.op == Op::twice_product) operands.push_back(values_[node.right]);
    if (is_plain()) {
      return circuit_.netlist.assign(
          net_of(node), node.op == Op::square ? "$0 * $0" : "($0 * $1) <<< 1", operands,
          plus_delay(circuit_, plan_.full_width, plan_.full_width));
    }
    const char* const component_width = is_unit() ? "USED" : "WIDTH";
    GenericLeaf leaf{net_of(node), graph_.node(node.left).is_sum() ? "SUM" : component_width,
                     "FULL"};
    leaf.bias = eighths_text(static_cast<int>(eighths_.at(id)));
    if (truncates()) {
      leaf.cut = prefix_of(node.op) + "_CUT";
      leaf.compensation = prefix_of(node.op) + "_COMPENSATION";
    }
    return generic_leaf_block(circuit_, leaf, operands);
  }

  // A doubled operand is a shift in its adder's expression.
  std::string take_operand(int id, std::vector<Bits>& operands) {
    const bool doubled = graph_.node(id).op == Op::twice;
    operands.push_back(values_[doubled ? graph_.node(id).left : id]);
    return fmt::format(fmt::runtime(doubled ? "(${} <<< 1)" : "${}"), operands.size() - 1);
  }

  Bits lower(int id) {
    const Node& node = graph_.node(id);
    if (node.op == Op::component) return lower_component(node);
    if (node.is_leaf()) return lower_leaf(id);
    std::vector<Bits> operands;
    const std::string left = take_operand(node.left, operands);
    const Net net = net_of(node);
    if (!node.is_sum()) {
      return circuit_.netlist.assign(net,
                                     node.op == Op::minus_one ? left + " - ONE" : "ONE - " + left,
                                     operands, {circuit_.timing().gate});
    }
    const std::string right = take_operand(node.right, operands);
    return circuit_.netlist.assign(net, left + (node.op == Op::add ? " + " : " - ") + right,
                                   operands, plus_delay(circuit_, net.width));
  }

  void drive_outputs() {
    std::array<Bits, 9> entries;
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = values_[graph_.entries[i]];
    if (spec_.round != Round::exact) {
      std::string add_half;
      if (rounds_with_half(spec_.round)) {
        add_half = folds_half() ? fmt::format("DROP < {}", least_bits_to_fold) : "1";
      }
      fit_outputs(circuit_, spec_, entries,
                  {"FULL", "DROP", add_half, spec_.dropped_bits() - plan_.squares.cut});
      return;
    }
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const std::string port = port_of_entry(spec_, i);
      if (is_unit()) {
        entries[i] = circuit_.netlist.assign(
            {port + "_extended", spec_.out_width, 0, range_of("OUT_WIDTH"), true},
            "{{(OUT_WIDTH-FULL+1){$0[FULL-1]}}, $0[FULL-2:0]}", {entries[i]});
      }
      circuit_.netlist.output(port, entries[i]);
    }
  }

  const Spec& spec_;
  const Graph& graph_;
  Plan plan_;
  Circuit circuit_;
  std::map<int, Integer> eighths_;
  std::map<int, Bits> values_;
};

}  // namespace

std::string width_parameters(const Spec& spec, const Graph& graph) {
  return GenericLowering(spec, graph).widths();
}

Netlist generic_datapath(const Spec& spec, const Graph& graph) {
  return GenericLowering(spec, graph).lower_all();
}

}  // namespace quatrot
