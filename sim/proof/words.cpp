#include "sim/proof/words.hpp"

#include <algorithm>

namespace quatrot::proof {

Int modulo(const Int& value, int bits) {
  const Int mask = power_of_two(bits) - 1;
  return value < 0 ? mask - ((-value - 1) & mask) : value & mask;
}

Int wrapped(const Int& value, int bits) {
  const Int half = power_of_two(bits - 1);
  return modulo(value + half, bits) - half;
}

Range operator+(const Range& a, const Range& b) { return {a.least + b.least, a.most + b.most}; }

Range operator*(const Range& a, const Range& b) {
  const auto [least, most] =
      std::minmax({a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most});
  return {least, most};
}

Range intersection(const Range& a, const Range& b) {
  return {std::max(a.least, b.least), std::min(a.most, b.most)};
}

BitSum weighted(const Word& word) {
  BitSum sum;
  for (const Bit bit : word) sum.emplace_back(bit, power_of_two(static_cast<int>(sum.size())));
  sum.back().second = -sum.back().second;
  return sum;
}

Range range_of(const BitSum& sum) {
  Range range;
  for (const auto& [bit, weight] : sum) {
    if (bit == high || weight < 0) range.least += bit == low ? 0 : weight;
    if (bit == high || weight > 0) range.most += bit == low ? 0 : weight;
  }
  return range;
}

Word constant(Int value) {
  Word word;
  for (; value > 0 || value < -1; value = shift_down(value, 1)) {
    word.push_back(modulo(value, 1) != 0 ? high : low);
  }
  word.push_back(value < 0 ? high : low);
  return word;
}

Word resized(Word word, std::size_t width) {
  const Bit sign = word.back();
  word.resize(width, sign);
  return word;
}

Word shifted(Word word, int by) {
  if (by >= 0) {
    word.insert(word.begin(), static_cast<std::size_t>(by), low);
  } else {
    word.erase(word.begin(), word.begin() + std::min(-by, static_cast<int>(word.size()) - 1));
  }
  return word;
}

Word sum(Logic& logic, const Word& a, const Word& b, Bit carry) {
  const std::size_t width = std::max(a.size(), b.size()) + 1;
  Word total = resized(a, width);
  const Word addend = resized(b, width);
  for (std::size_t i = 0; i < width; ++i) {
    const Bit odd = logic.differ(total[i], addend[i]);
    const Bit generated = logic.both(total[i], addend[i]);
    total[i] = logic.differ(odd, carry);
    carry = logic.either(generated, logic.both(odd, carry));
  }
  return total;
}

Word difference(Logic& logic, const Word& a, const Word& b) {
  Word complement = b;
  for (Bit& bit : complement) bit = invert(bit);
  return sum(logic, a, complement, high);
}

Word add_multiple(Logic& logic, Word total, const Int& factor, const Word& word) {
  int place = 0;
  for (Int rest = factor < 0 ? -factor : factor; rest != 0; rest >>= 1, ++place) {
    if ((rest & 1) == 0) continue;
    const Word term = shifted(word, place);
    total = factor < 0 ? difference(logic, total, term) : sum(logic, total, term);
  }
  return total;
}

// With x = r + b*2^i and r below 2^i, x^2 = r^2 + b*(r*2^(i+1) + 4^i). The sign bit weighs -2^i.
Word square(Logic& logic, const Word& word) {
  Word total = constant(0);
  for (std::size_t i = 0; i < word.size(); ++i) {
    const int place = static_cast<int>(i);
    Word below(i + 1, low);
    for (std::size_t j = 0; j < i; ++j) below[j] = logic.both(word[i], word[j]);
    total = sum(logic, total, shifted({word[i], low}, 2 * place));
    total = add_multiple(logic, total, i + 1 == word.size() ? -1 : 1, shifted(below, place + 1));
    total.resize(2 * i + 3);
    total.back() = low;  // A square of i + 1 bits is below 4^(i+1).
  }
  return total;
}

Word product(Logic& logic, const Word& a, const Word& b) {
  Word total = constant(0);
  for (const auto& [bit, weight] : weighted(b)) {
    total = add_multiple(logic, total, weight, choose(logic, bit, a, constant(0)));
  }
  return total;
}

Word choose(Logic& logic, Bit select, const Word& if_high, const Word& if_low) {
  const std::size_t width = std::max(if_high.size(), if_low.size());
  Word chosen = resized(if_high, width);
  const Word other = resized(if_low, width);
  for (std::size_t i = 0; i < width; ++i) chosen[i] = logic.choose(select, chosen[i], other[i]);
  return chosen;
}

Bit is_less(Logic& logic, const Word& a, const Word& b) { return difference(logic, a, b).back(); }

Bit is_unequal(Logic& logic, const Word& a, const Word& b) {
  return any_bit(logic, difference(logic, a, b));
}

Bit any_bit(Logic& logic, const Word& word) {
  Bit found = low;
  for (const Bit bit : word) found = logic.either(found, bit);
  return found;
}

void add_bounds(Logic& logic, Word& facts, const Word& word, const Range& range) {
  facts.push_back(invert(is_less(logic, word, constant(range.least))));
  facts.push_back(invert(is_less(logic, constant(range.most), word)));
}

Simulation::Simulation(const Logic& logic, const Word& roots)
    : logic_(logic), cone_(logic.cone(roots)), values_(logic.size()) {}

void Simulation::set(const Word& inputs, int lane, const Int& value) {
  const std::uint64_t mask = std::uint64_t{1} << lane;
  const Int code = modulo(value, static_cast<int>(inputs.size()));
  for (unsigned i = 0; i < inputs.size(); ++i) {
    if (node_of(inputs[i]) == 0) continue;
    std::uint64_t& bits = values_[node_of(inputs[i])];
    bits = bit_test(code, i) ? bits | mask : bits & ~mask;
  }
}

void Simulation::run() {
  for (const Bit bit : cone_) {
    const Gate& gate = logic_.gate(bit);
    if (!gate.has_operands()) continue;
    const std::uint64_t a = lanes_of(gate.a);
    const std::uint64_t b = lanes_of(gate.b);
    values_[node_of(bit)] = gate.kind == Gate::Kind::both ? a & b : a ^ b;
  }
}

Int Simulation::get(const Word& word, int lane) const {
  Int code = 0;
  for (unsigned i = 0; i < word.size(); ++i) {
    if ((lanes_of(word[i]) >> lane & 1U) != 0) bit_set(code, i);
  }
  return wrapped(code, static_cast<int>(word.size()));
}

std::uint64_t Simulation::lanes_of(Bit bit) const {
  return is_inverted(bit) ? ~values_[node_of(bit)] : values_[node_of(bit)];
}

}  // namespace quatrot::proof
