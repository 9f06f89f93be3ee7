#include "sim/proof/tables.hpp"

#include <algorithm>
#include <optional>

namespace quatrot::proof {
namespace {

constexpr std::array<std::uint8_t, 3> leaf_columns = {0xaa, 0xcc, 0xf0};
constexpr std::size_t max_tables_of_a_gate = 48;

std::optional<Leaves> united(const Leaves& a, const Leaves& b) {
  std::array<Bit, 6> all{};
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), all.begin(), std::greater());
  if (all[3] != low) return std::nullopt;
  return Leaves{all[0], all[1], all[2]};
}

/// The table of an operand over more leaves than its table has.
unsigned truth_over(const Leaves& leaves, const TruthTable& table, Bit operand) {
  unsigned truth = 0;
  for (unsigned row = 0; row < 8; ++row) {
    unsigned own_row = 0;
    for (std::size_t i = 0; i < 3 && table.leaves[i] != low; ++i) {
      own_row |= (row >> (std::ranges::find(leaves, table.leaves[i]) - leaves.begin()) & 1U) << i;
    }
    truth |= (table.truth >> own_row & 1U) << row;
  }
  return is_inverted(operand) ? ~truth : truth;
}

}  // namespace

std::uint8_t TruthTable::column(std::size_t i) const {
  return leaves[i] == low ? 0 : leaf_columns[i];
}

std::vector<std::vector<TruthTable>> tables_of(const Logic& logic, const Word& cone) {
  std::vector<std::vector<TruthTable>> tables(logic.size());
  for (const Bit bit : cone) {
    std::vector<TruthTable>& own = tables[node_of(bit)];
    own.push_back({{bit, low, low}, leaf_columns[0]});
    const Gate& gate = logic.gate(bit);
    if (!gate.has_operands()) continue;
    for (const TruthTable& a : tables[node_of(gate.a)]) {
      for (const TruthTable& b : tables[node_of(gate.b)]) {
        const auto leaves = united(a.leaves, b.leaves);
        if (!leaves || own.size() == max_tables_of_a_gate) continue;
        if (std::ranges::find(own, *leaves, &TruthTable::leaves) != own.end()) continue;
        const unsigned first = truth_over(*leaves, a, gate.a);
        const unsigned second = truth_over(*leaves, b, gate.b);
        const unsigned truth = gate.kind == Gate::Kind::both ? first & second : first ^ second;
        own.push_back({*leaves, static_cast<std::uint8_t>(truth)});
      }
    }
  }
  return tables;
}

}  // namespace quatrot::proof
