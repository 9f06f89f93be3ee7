#include "proof/logic/logic.hpp"

#include <set>

namespace quatrot::proof {

BitVector joined(const std::vector<BitVector>& words) {
  BitVector all;
  for (const BitVector& word : words) all.insert(all.end(), word.begin(), word.end());
  return all;
}

Literal Logic::add(Gate gate) {
  gates_.push_back(gate);
  return static_cast<Literal>(2 * (gates_.size() - 1));
}

// The order of the operands tells the two kinds of gate apart in the key.
Literal Logic::shared(Gate gate) {
  if ((gate.a < gate.b) == (gate.kind == Gate::Kind::both)) std::swap(gate.a, gate.b);
  const auto [place, is_new] = known_.try_emplace(std::uint64_t{gate.a} << 32U | gate.b);
  if (is_new) place->second = add(gate);
  return place->second;
}

Literal Logic::input() { return add({Gate::Kind::input}); }

BitVector Logic::inputs(std::size_t count) {
  BitVector word(count);
  for (Literal& bit : word) bit = input();
  return word;
}

Literal Logic::both(Literal a, Literal b) {
  if (a > b) std::swap(a, b);
  if (a == low || a == invert(b)) return low;
  if (a == high || a == b) return b;
  return shared({Gate::Kind::both, a, b});
}

Literal Logic::differ(Literal a, Literal b) {
  if (a > b) std::swap(a, b);
  if (node_of(a) == 0 || node_of(a) == node_of(b)) return a ^ b;
  return shared({Gate::Kind::differ, a & ~1U, b & ~1U}) ^ ((a ^ b) & 1U);
}

Literal Logic::choose(Literal select, Literal if_high, Literal if_low) {
  if (if_high == if_low) return if_high;
  const Literal first = both(select, if_high);
  return either(first, both(invert(select), if_low));
}

BitVector Logic::cone(const BitVector& roots) const {
  std::vector<bool> seen(gates_.size());
  seen[0] = true;
  BitVector found;
  for (BitVector waiting = roots; !waiting.empty();) {
    const Literal bit = waiting.back() & ~1U;
    waiting.pop_back();
    if (seen[node_of(bit)]) continue;
    seen[node_of(bit)] = true;
    found.push_back(bit);
    waiting.push_back(gate(bit).a);
    waiting.push_back(gate(bit).b);
  }
  std::sort(found.begin(), found.end());
  return found;
}

BitVector Logic::support(const BitVector& roots) const {
  BitVector found = cone(roots);
  std::erase_if(found, [&](Literal bit) { return gate(bit).has_operands(); });
  return found;
}

BitVector alternatives_of(const Logic& logic, Literal root) {
  std::set<Literal> seen;
  BitVector found;
  for (BitVector waiting = {root}; !waiting.empty();) {
    const Literal bit = waiting.back();
    waiting.pop_back();
    if (!seen.insert(bit).second) continue;
    const Gate& gate = logic.gate(bit);
    if (is_inverted(bit) && gate.kind == Gate::Kind::both) {
      waiting.insert(waiting.end(), {invert(gate.a), invert(gate.b)});
    } else {
      found.push_back(bit);
    }
  }
  return found;
}

BitVector Image::operator()(BitVector word) const {
  for (Literal& bit : word) bit = (*this)(bit);
  return word;
}

Image rebuild(const Logic& from, const BitVector& cone, Logic& to,
              const std::function<Literal(Literal)>& replace) {
  Image image{BitVector(from.size(), low)};
  for (const Literal bit : cone) {
    const Gate gate = from.gate(bit);
    Literal& copy = image.of_node[node_of(bit)];
    switch (gate.kind) {
      case Gate::Kind::both: copy = to.both(image(gate.a), image(gate.b)); break;
      case Gate::Kind::differ: copy = to.differ(image(gate.a), image(gate.b)); break;
      default: copy = replace(bit);
    }
  }
  return image;
}

void bind_word(Binding& binding, const BitVector& inputs, const BitVector& replacements) {
  for (std::size_t i = 0; i < inputs.size(); ++i) binding[inputs[i]] = replacements.at(i);
}

Literal bound_or_fresh(const Binding& binding, Literal input, Logic& logic) {
  const auto found = binding.find(input);
  return found == binding.end() ? logic.input() : found->second;
}

Image copy_of(const Logic& from, const BitVector& roots, Logic& to, const Binding& binding) {
  return rebuild(from, from.cone(roots), to,
                 [&](Literal input) { return bound_or_fresh(binding, input, to); });
}

}  // namespace quatrot::proof
