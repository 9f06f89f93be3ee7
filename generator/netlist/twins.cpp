#include "generator/netlist/twins.hpp"

#include <algorithm>
#include <tuple>

namespace quatrot {
namespace {

// The width of a net that follows parameters is only an estimate, and is not written.
auto declared_parts(const Net& net) {
  return std::tuple<const std::string&, const std::string&, int, int, bool, bool>(
      net.name, net.range, net.range.empty() ? net.width : 0, net.low, net.is_signed,
      net.partly_used);
}

bool same_definition(const Block& a, const Block& b) {
  const auto same_parameter = [](const Setting& x, const Setting& y) {
    return std::tie(x.name, x.fallback, x.type) == std::tie(y.name, y.fallback, y.type);
  };
  return std::tie(a.module, a.comment, a.preamble) == std::tie(b.module, b.comment, b.preamble) &&
         std::equal(a.parameters.begin(), a.parameters.end(), b.parameters.begin(),
                    b.parameters.end(), same_parameter);
}

}  // namespace

bool are_twins(const Netlist& netlist, const std::vector<const Cell*>& first,
               const std::vector<const Cell*>& second) {
  // A block's nets are numbered in a row, from its first input on.
  const int nets_apart = second[0]->nets[0] - first[0]->nets[0];
  const int stages_apart = second[0]->stage - first[0]->stage;
  const auto same_bit = [&](Bit a, Bit b) {
    if (!a.is_constant()) a.net += nets_apart;
    return a == b;
  };
  const auto same_bits = [&](const Bits& a, const Bits& b) {
    const bool is_used_whole = !a[0].is_constant() && !netlist.net(a[0].net).range.empty();
    if (is_used_whole) return same_bit(a[0], b[0]);
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_bit);
  };
  const auto same_net = [&](int a, int b) {
    return declared_parts(netlist.net(a)) == declared_parts(netlist.net(b));
  };
  const auto same_cell = [&](const Cell* a, const Cell* b) {
    return std::tie(a->kind, a->text, a->comment) == std::tie(b->kind, b->text, b->comment) &&
           a->stage + stages_apart == b->stage &&
           declared_parts(a->port) == declared_parts(b->port) &&
           (a->kind == CellKind::block_output ||
            std::equal(a->nets.begin(), a->nets.end(), b->nets.begin(), b->nets.end(), same_net)) &&
           (a->kind == CellKind::block_input ||
            std::equal(a->operands.begin(), a->operands.end(), b->operands.begin(),
                       b->operands.end(), same_bits));
  };
  const auto block = [&](const Cell* cell) -> const Block& {
    return netlist.blocks.at(static_cast<std::size_t>(cell->scope));
  };
  return same_definition(block(first[0]), block(second[0])) &&
         std::equal(first.begin(), first.end(), second.begin(), second.end(), same_cell);
}

}  // namespace quatrot
