#include "sim/proof/logic.hpp"

namespace quatrot::proof {

Word joined(const std::vector<Word>& words) {
  Word all;
  for (const Word& word : words) all.insert(all.end(), word.begin(), word.end());
  return all;
}

Bit Logic::add(Gate gate) {
  gates_.push_back(gate);
  return static_cast<Bit>(2 * (gates_.size() - 1));
}

// The order of the operands tells the two kinds of gate apart in the key.
Bit Logic::shared(Gate gate) {
  if ((gate.a < gate.b) == (gate.kind == Gate::Kind::both)) std::swap(gate.a, gate.b);
  const auto [place, is_new] = known_.try_emplace(std::uint64_t{gate.a} << 32U | gate.b);
  if (is_new) place->second = add(gate);
  return place->second;
}

Bit Logic::input() { return add({Gate::Kind::input}); }

Word Logic::inputs(std::size_t count) {
  Word word(count);
  for (Bit& bit : word) bit = input();
  return word;
}

Bit Logic::both(Bit a, Bit b) {
  if (a > b) std::swap(a, b);
  if (a == low || a == invert(b)) return low;
  if (a == high || a == b) return b;
  return shared({Gate::Kind::both, a, b});
}

Bit Logic::differ(Bit a, Bit b) {
  if (a > b) std::swap(a, b);
  if (node_of(a) == 0 || node_of(a) == node_of(b)) return a ^ b;
  return shared({Gate::Kind::differ, a & ~1U, b & ~1U}) ^ ((a ^ b) & 1U);
}

Bit Logic::choose(Bit select, Bit if_high, Bit if_low) {
  if (if_high == if_low) return if_high;
  const Bit first = both(select, if_high);
  return either(first, both(invert(select), if_low));
}

Word Logic::cone(const Word& roots) const {
  std::vector<bool> seen(gates_.size());
  seen[0] = true;
  Word found;
  for (Word waiting = roots; !waiting.empty();) {
    const Bit bit = waiting.back() & ~1U;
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

Word Logic::support(const Word& roots) const {
  Word found = cone(roots);
  std::erase_if(found, [&](Bit bit) { return gate(bit).has_operands(); });
  return found;
}

Word Image::operator()(Word word) const {
  for (Bit& bit : word) bit = (*this)(bit);
  return word;
}

Image rebuild(const Logic& from, const Word& cone, Logic& to,
              const std::function<Bit(Bit)>& replace) {
  Image image{Word(from.size(), low)};
  for (const Bit bit : cone) {
    const Gate gate = from.gate(bit);
    Bit& copy = image.of_node[node_of(bit)];
    switch (gate.kind) {
      case Gate::Kind::both: copy = to.both(image(gate.a), image(gate.b)); break;
      case Gate::Kind::differ: copy = to.differ(image(gate.a), image(gate.b)); break;
      default: copy = replace(bit);
    }
  }
  return image;
}

void bind_word(Binding& binding, const Word& inputs, const Word& replacements) {
  for (std::size_t i = 0; i < inputs.size(); ++i) binding[inputs[i]] = replacements.at(i);
}

Bit bound_or_fresh(const Binding& binding, Bit input, Logic& logic) {
  const auto found = binding.find(input);
  return found == binding.end() ? logic.input() : found->second;
}

Image copy_of(const Logic& from, const Word& roots, Logic& to, const Binding& binding) {
  return rebuild(from, from.cone(roots), to,
                 [&](Bit input) { return bound_or_fresh(binding, input, to); });
}

}  // namespace quatrot::proof
