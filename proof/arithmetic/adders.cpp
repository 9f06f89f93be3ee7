#include "proof/arithmetic/adders.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <optional>
#include <set>

namespace quatrot::proof {
namespace {

/// A weight of 2^this can be halved along the longest carry chain.
constexpr int halvings = 256;
// Past these a node is left as it is, which is always true.
constexpr int max_weight_bits = 400;
constexpr int max_nested_ranges = 200;
constexpr std::size_t max_steps_for_ranges = 20'000'000;

constexpr std::array<std::uint8_t, 3> leaf_columns = {0xaa, 0xcc, 0xf0};
// This bounds the work, since a gate tries each pair of its operands' tables.
constexpr std::size_t max_tables_of_a_gate = 48;

/// Leaves are nodes that are not inverted, the latest first, with `low` in the places that are
/// spare.
using Leaves = std::array<Literal, 3>;

/// What a gate computes of up to three nodes before it, however it is written.
struct TruthTable {
  Leaves leaves{};
  std::uint8_t truth = 0;  ///< Bit n is the gate's value when leaf i has bit i of n.

  /// Returns the truth table of leaf i itself.
  [[nodiscard]] std::uint8_t column(std::size_t i) const {
    return leaves[i] == low ? 0 : leaf_columns[i];
  }
};

std::optional<Leaves> united(const Leaves& a, const Leaves& b) {
  std::array<Literal, 6> all{};
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), all.begin(), std::greater());
  if (all[3] != low) return std::nullopt;
  return Leaves{all[0], all[1], all[2]};
}

/// Widens the table of an operand to more leaves.
unsigned truth_over(const Leaves& leaves, const TruthTable& table, Literal operand) {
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

/// Lists the tables of each node of a `cone`. The first is that of the node itself.
std::vector<std::vector<TruthTable>> tables_of(const Logic& logic, const BitVector& cone) {
  std::vector<std::vector<TruthTable>> tables(logic.size());
  for (const Literal bit : cone) {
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

/// This gives a node's value, or twice that, as a sum of other bits.
struct Equation {
  std::vector<std::pair<Literal, int>> terms;
  bool is_doubled = false;
};

/// Returns the bit that is the parity of the table's leaves, if the node or its complement is.
std::optional<Literal> parity_in(Literal node, const TruthTable& table) {
  const int odd = table.column(0) ^ table.column(1) ^ table.column(2);
  if (table.leaves[1] == low || (table.truth != odd && table.truth != 0xff - odd))
    return std::nullopt;
  return table.truth == odd ? node : invert(node);
}

/// Finds the leaves to invert to make the table their majority. A half adder has a spare leaf.
std::optional<unsigned> majority_in(const TruthTable& table) {
  for (unsigned flips = 0; flips < 8; ++flips) {
    const auto leaf = [&](unsigned i) { return table.column(i) ^ (flips >> i & 1U) * 0xff; };
    if (table.truth == ((leaf(0) & leaf(1)) | (leaf(2) & (leaf(0) | leaf(1))))) return flips;
  }
  return std::nullopt;
}

/// Returns the leaf or constant that the table repeats, as in an adder with two equal operands.
std::optional<Literal> copy_in(const TruthTable& table) {
  if (table.truth == 0 || table.truth == 0xff) return table.truth == 0 ? low : high;
  for (std::size_t i = 0; i < 3; ++i) {
    if (table.truth == table.column(i)) return table.leaves[i];
    if (table.truth == 0xff - table.column(i)) return invert(table.leaves[i]);
  }
  return std::nullopt;
}

class Adders {
 public:
  Adders(const Logic& logic, const BitVector& word)
      : cone_(logic.cone(word)), tables_(tables_of(logic, cone_)) {
    for (const Literal node : cone_) find_sum(node);
    for (const Literal node : cone_) find_carry(node);
    for (const Literal node : cone_) find_copy(node);
  }

  /// The result is equal modulo 2^`bits`, or exactly if there is no such number.
  BitSum rewritten(const BitSum& sum, std::optional<int> bits) {
    std::map<Literal, Int> weights;  // The constant is under `high`.
    std::set<Literal> waiting;
    const auto add = [&](Literal bit, const Int& weight) {
      if (is_inverted(bit)) weights[high] += weight;
      if (node_of(bit) == 0) return;
      weights[bit & ~1U] += is_inverted(bit) ? -weight : weight;
      waiting.insert(bit & ~1U);
    };
    for (const auto& [bit, weight] : sum) add(bit, weight);
    while (!waiting.empty()) {
      const Literal node = waiting.extract(std::prev(waiting.end())).value();
      const Int weight = weights[node] = bits ? wrapped(weights[node], *bits) : weights[node];
      ++steps_;
      if (weight == 0 || abs(weight) > power_of_two(max_weight_bits)) continue;
      const auto equation = equation_for(node, bits && weight == -power_of_two(*bits - 1));
      if (!equation || (equation->is_doubled && modulo(weight, 1) != 0)) continue;
      weights.erase(node);
      const Int unit = equation->is_doubled ? shift_down(weight, 1) : weight;
      for (const auto& [bit, factor] : equation->terms) add(bit, factor * unit);
    }
    std::erase_if(weights, [](const auto& term) { return term.second == 0; });
    return {weights.begin(), weights.end()};
  }

 private:
  [[nodiscard]] const std::vector<TruthTable>& tables(Literal node) const {
    return tables_[node_of(node)];
  }

  void find_sum(Literal node) {
    for (const TruthTable& table : tables(node)) {
      const auto parity = parity_in(node, table);
      if (!parity) continue;
      const auto [first, is_new] = sums_.try_emplace(table.leaves, *parity);
      if (!is_new) equations_.try_emplace(node, Equation{{{first->second ^ *parity ^ node, 1}}});
    }
  }

  // A full adder goes before a half adder, and then the nearest: past two sign bits, each carry
  // is also the carry of the column before.
  void find_carry(Literal node) {
    std::pair<bool, Leaves> best{};
    for (const TruthTable& table : tables(node)) {
      const auto sum = sums_.find(table.leaves);
      const std::pair priority(table.leaves[2] != low, table.leaves);
      const auto flips = sum != sums_.end() && priority > best ? majority_in(table) : std::nullopt;
      if (!flips) continue;
      best = priority;
      Equation carry{{{sum->second ^ (std::popcount(*flips) & 1U), -1}}, true};
      for (unsigned i = 0; i < 3; ++i)
        carry.terms.emplace_back(table.leaves[i] ^ (*flips >> i & 1U), 1);
      equations_[node] = carry;
    }
    if (best.second[0] != low) settled_.insert(sums_.at(best.second) & ~1U);
  }

  void find_copy(Literal node) {
    for (const TruthTable& table : tables(node)) {
      const auto copy = table.leaves[0] == node ? std::nullopt : copy_in(table);
      if (copy) equations_.try_emplace(node, Equation{{{*copy, 1}}});
    }
  }

  /// In the top column, the equation need only hold modulo 2.
  std::optional<Equation> equation_for(Literal node, bool is_top_column) {
    if (const auto known = equations_.find(node); known != equations_.end()) return known->second;
    const bool has_room = nested_ < max_nested_ranges && steps_ < max_steps_for_ranges;
    if (!is_top_column && (!has_room || !settled_.insert(node).second)) return std::nullopt;
    for (const TruthTable& table : tables(node)) {
      const auto parity = parity_in(node, table);
      if (!parity) continue;
      const auto [a, b, c] = table.leaves;
      if (is_top_column) return Equation{{{a, 1}, {b, 1}, {c, 1}, {*parity ^ node, 1}}};
      if (const auto found = without_overflow(table.leaves, is_inverted(*parity))) {
        return equations_[node] = *found;
      }
    }
    return std::nullopt;
  }

  // An adder that is only as wide as its operands' ranges need has no last carry. If a +- b +- c
  // can only be one of two neighbouring numbers, then it is a linear function of its parity.
  std::optional<Equation> without_overflow(const Leaves& leaves, bool inverted) {
    const Int one = power_of_two(halvings);
    for (int signs = 0; signs < (leaves[2] == low ? 2 : 4); ++signs) {
      const int b = 1 - 2 * (signs & 1);
      const int c = 1 - (signs & 2);
      ++nested_;
      const Range range = range_of(
          rewritten({{leaves[0], one}, {leaves[1], b * one}, {leaves[2], c * one}}, std::nullopt));
      --nested_;
      const Int least = shift_up(range.least, halvings);
      if (shift_down(range.most, halvings) > least + 1 || abs(least) > 3) continue;
      const bool falls = (modulo(least, 1) != 0) != inverted;
      const int slope = falls ? -1 : 1;
      return Equation{{{leaves[0], slope},
                       {leaves[1], slope * b},
                       {leaves[2], slope * c},
                       {high, int{falls} - slope * static_cast<int>(least)}}};
    }
    return std::nullopt;
  }

  BitVector cone_;
  std::vector<std::vector<TruthTable>> tables_;
  std::map<Leaves, Literal> sums_;
  std::map<Literal, Equation> equations_;
  std::set<Literal> settled_;  // A carry cancels these sums, or their range has been tried.
  int nested_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

BitSum undo_adders(const Logic& logic, const BitVector& word) {
  return Adders(logic, word).rewritten(weighted(word), static_cast<int>(word.size()));
}

}  // namespace quatrot::proof
