#include "proof/logic/polynomial.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

// These end the rewriting of a wrong block, whose polynomial may grow exponentially.
constexpr std::size_t max_terms = 200'000;
constexpr std::size_t max_substitutions = 10'000'000;

/// Orders the cone so that, from its end, each gate follows its readers, the shallowest first.
/// Terms that do not cancel double at each link of a carry chain, so the chains are left to last.
BitVector chains_first(const Logic& logic, const BitVector& cone) {
  std::vector<int> depths(logic.size());
  std::vector<int> readers(logic.size());
  for (const Literal bit : cone) {
    const Gate& gate = logic.gate(bit);
    if (!gate.has_operands()) continue;
    depths[node_of(bit)] = 1 + std::max(depths[node_of(gate.a)], depths[node_of(gate.b)]);
    for (const Literal operand : {gate.a, gate.b}) ++readers[node_of(operand)];
  }
  std::set<std::pair<int, Literal>> ready;
  for (const Literal bit : cone) {
    if (readers[node_of(bit)] == 0) ready.emplace(depths[node_of(bit)], bit);
  }
  BitVector order;
  while (!ready.empty()) {
    const Gate& gate = logic.gate(order.emplace_back(ready.extract(ready.begin()).value().second));
    if (!gate.has_operands()) continue;
    for (const Literal operand : {gate.a, gate.b}) {
      if (--readers[node_of(operand)] == 0) ready.emplace(depths[node_of(operand)], operand & ~1U);
    }
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

void Polynomial::add_product(const Int& factor, const BitSum& a, const BitSum& b) {
  for (const auto& [first, first_weight] : a) {
    const Int part = modulo(factor * first_weight, bits_);
    for (const auto& [second, weight] : b) add(part * weight, {}, std::array{first, second});
  }
}

void Polynomial::add(const Int& factor, BitVector nodes, std::span<const Literal> times) {
  if (times.empty()) {
    const auto term = terms_.try_emplace(std::move(nodes)).first;
    term->second = modulo(term->second + factor, bits_);
    if (term->second == 0) terms_.erase(term);
    return;
  }
  const Literal node = times[0] & ~1U;
  if (is_inverted(times[0])) add(factor, nodes, times.subspan(1));
  if (node == low) return;
  const auto place = std::ranges::lower_bound(nodes, node, std::greater());
  if (place == nodes.end() || *place != node) nodes.insert(place, node);
  add(is_inverted(times[0]) ? -factor : factor, std::move(nodes), times.subspan(1));
}

void Polynomial::rewrite(const Logic& logic) {
  BitVector roots;
  for (const auto& term : terms_) roots.insert(roots.end(), term.first.begin(), term.first.end());
  const BitVector inputs = logic.support(roots);
  Logic ordered;
  if (!inputs.empty()) ordered.inputs(node_of(inputs.back()));  // They keep their numbers.
  const Image image = rebuild(logic, chains_first(logic, logic.cone(roots)), ordered,
                              [](Literal input) { return input; });
  for (const auto& [nodes, factor] : std::exchange(terms_, {})) add(factor, {}, image(nodes));
  substitute(ordered);
}

void Polynomial::substitute(const Logic& logic) {
  for (std::size_t count = 0; !terms_.empty() && !terms_.begin()->first.empty(); ++count) {
    const Gate& gate = logic.gate(terms_.begin()->first[0]);
    if (!gate.has_operands()) return;
    if (terms_.size() > max_terms || count > max_substitutions) {
      throw Unproved(fmt::format("its polynomial needs more than {} terms or {} substitutions",
                                 max_terms, max_substitutions));
    }
    const auto term = terms_.extract(terms_.begin());
    const BitVector rest(term.key().begin() + 1, term.key().end());
    if (gate.kind == Gate::Kind::differ) {
      add(term.mapped(), rest, std::array{gate.a});
      add(term.mapped(), rest, std::array{gate.b});
    }
    add(term.mapped() * (gate.kind == Gate::Kind::differ ? -2 : 1), rest,
        std::array{gate.a, gate.b});
  }
}

Int Polynomial::constant_term() const {
  const auto term = terms_.find(BitVector{});
  return term == terms_.end() ? 0 : wrapped(term->second, bits_);
}

BitVector Polynomial::simplest_term() const {
  BitVector simplest;
  for (const auto& [nodes, factor] : terms_) {
    if (!nodes.empty() && (simplest.empty() || nodes.size() < simplest.size())) simplest = nodes;
  }
  return simplest;
}

}  // namespace quatrot::proof
