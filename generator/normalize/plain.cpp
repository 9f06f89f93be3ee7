// `--arch plain`: the same steps with `*`, for FPGAs that have DSP blocks.
#include <fmt/format.h>

#include <cstdlib>
#include <map>

#include "generator/blocks/adder.hpp"
#include "generator/datapath/datapath.hpp"
#include "generator/graph/linear.hpp"
#include "generator/normalize/steps.hpp"

namespace quatrot::normalize {

Word plain_leaf(Circuit& circuit, const Leaf& leaf, const Bits& x, const Bits& y) {
  const Bits& other = y.empty() ? x : y;
  const int low = y.empty() ? 0 : 1;
  const int width = width_of(x) + width_of(other);
  const int cut = std::max(low, leaf.truncation.cut);
  const bool is_whole = leaf.truncation.compensation == 0;
  Net net = net_over(leaf.name + (is_whole ? "" : "_exact"), low, low + width);
  net.is_signed = true;
  const Word exact{circuit.netlist.assign(net, "$signed($0) * $signed($1)", {x, other},
                                          plus_delay(circuit, width, width)),
                   low, true};
  Word kept{exact.columns(cut, leaf.most_columns), cut, true};
  if (is_whole) return kept;
  const Word compensation = constant_word(Integer(leaf.truncation.compensation) << cut, cut);
  return add(circuit, {leaf.name, kept, compensation, {leaf.most_columns, true}});
}

std::array<Word, 9> plain_entries(Unit& unit, const Graph& core, const std::array<Word, 4>& u) {
  Circuit& circuit = unit.circuit;
  const Plan& plan = unit.precision.core;
  const auto component = [&](int id) {
    return id < 0 ? Bits{} : u.at(static_cast<std::size_t>(id)).bits;
  };
  std::map<int, Word> leaves;
  for (const int id : building_order(core)) {
    const Node& node = core.node(id);
    if (!node.is_leaf()) continue;
    introduce(circuit.netlist, core, id);
    leaves[id] = plain_leaf(circuit, {node.name, {}, 0, plan.full_width}, component(node.left),
                            component(node.right));
  }

  circuit.netlist.comment("The entries, with half an output LSB for the rounding.");
  const auto forms = linear_forms(core);
  std::array<Word, 9> entries;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const LinearForm& form = forms.at(static_cast<std::size_t>(core.entries[i]));
    const Integer constant = plan.offset + form.ones * power_of_two(2 * plan.frac);
    std::string sum = fmt::format("{}'d{}", plan.full_width, constant.str());
    std::vector<Bits> terms;
    for (const auto& [leaf, count] : form.leaves) {
      sum += fmt::format(" {} ${}", count < 0 ? '-' : '+', terms.size());
      // A leaf counts once or twice.
      terms.push_back(leaves[leaf].shifted(std::abs(count) - 1).columns(0, plan.full_width));
    }
    entries[i] = {circuit.netlist.assign({core.node(core.entries[i]).name, plan.full_width}, sum,
                                         terms, plus_delay(circuit, plan.full_width, 3)),
                  0, true};
  }
  return entries;
}

}  // namespace quatrot::normalize
