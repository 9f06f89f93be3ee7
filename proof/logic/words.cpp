#include "proof/logic/words.hpp"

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

BitSum weighted(const BitVector& word) {
  BitSum sum;
  for (const Literal bit : word) sum.emplace_back(bit, power_of_two(static_cast<int>(sum.size())));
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

BitVector constant(Int value) {
  BitVector word;
  for (; value > 0 || value < -1; value = shift_down(value, 1)) {
    word.push_back(modulo(value, 1) != 0 ? high : low);
  }
  word.push_back(value < 0 ? high : low);
  return word;
}

BitVector resized(BitVector word, std::size_t width) {
  const Literal sign = word.back();
  word.resize(width, sign);
  return word;
}

BitVector shifted(BitVector word, int by) {
  if (by >= 0) {
    word.insert(word.begin(), static_cast<std::size_t>(by), low);
  } else {
    word.erase(word.begin(), word.begin() + std::min(-by, static_cast<int>(word.size()) - 1));
  }
  return word;
}

BitVector sum(Logic& logic, const BitVector& a, const BitVector& b, Literal carry) {
  const std::size_t width = std::max(a.size(), b.size()) + 1;
  BitVector total = resized(a, width);
  const BitVector addend = resized(b, width);
  for (std::size_t i = 0; i < width; ++i) {
    const Literal odd = logic.differ(total[i], addend[i]);
    const Literal generated = logic.both(total[i], addend[i]);
    total[i] = logic.differ(odd, carry);
    carry = logic.either(generated, logic.both(odd, carry));
  }
  return total;
}

BitVector difference(Logic& logic, const BitVector& a, const BitVector& b) {
  BitVector complement = b;
  for (Literal& bit : complement) bit = invert(bit);
  return sum(logic, a, complement, high);
}

BitVector add_multiple(Logic& logic, BitVector total, const Int& factor, const BitVector& word) {
  int place = 0;
  for (Int rest = factor < 0 ? -factor : factor; rest != 0; rest >>= 1, ++place) {
    if ((rest & 1) == 0) continue;
    const BitVector term = shifted(word, place);
    total = factor < 0 ? difference(logic, total, term) : sum(logic, total, term);
  }
  return total;
}

// With x = r + b*2^i and r below 2^i, x^2 = r^2 + b*(r*2^(i+1) + 4^i). The sign bit weighs -2^i.
BitVector square(Logic& logic, const BitVector& word) {
  BitVector total = constant(0);
  for (std::size_t i = 0; i < word.size(); ++i) {
    const int place = static_cast<int>(i);
    BitVector below(i + 1, low);
    for (std::size_t j = 0; j < i; ++j) below[j] = logic.both(word[i], word[j]);
    total = sum(logic, total, shifted({word[i], low}, 2 * place));
    total = add_multiple(logic, total, i + 1 == word.size() ? -1 : 1, shifted(below, place + 1));
    total.resize(2 * i + 3);
    total.back() = low;  // A square of i + 1 bits is below 4^(i+1).
  }
  return total;
}

BitVector product(Logic& logic, const BitVector& a, const BitVector& b) {
  BitVector total = constant(0);
  for (const auto& [bit, weight] : weighted(b)) {
    total = add_multiple(logic, total, weight, choose(logic, bit, a, constant(0)));
  }
  return total;
}

BitVector choose(Logic& logic, Literal select, const BitVector& if_high, const BitVector& if_low) {
  const std::size_t width = std::max(if_high.size(), if_low.size());
  BitVector chosen = resized(if_high, width);
  const BitVector other = resized(if_low, width);
  for (std::size_t i = 0; i < width; ++i) chosen[i] = logic.choose(select, chosen[i], other[i]);
  return chosen;
}

Literal is_less(Logic& logic, const BitVector& a, const BitVector& b) {
  return difference(logic, a, b).back();
}

Literal is_unequal(Logic& logic, const BitVector& a, const BitVector& b) {
  return any_bit(logic, difference(logic, a, b));
}

Literal any_bit(Logic& logic, const BitVector& word) {
  Literal found = low;
  for (const Literal bit : word) found = logic.either(found, bit);
  return found;
}

void add_bounds(Logic& logic, BitVector& facts, const BitVector& word, const Range& range) {
  facts.push_back(invert(is_less(logic, word, constant(range.least))));
  facts.push_back(invert(is_less(logic, constant(range.most), word)));
}

LogicSimulation::LogicSimulation(const Logic& logic, const BitVector& roots)
    : logic_(logic), cone_(logic.cone(roots)), values_(logic.size()) {}

void LogicSimulation::set(const BitVector& inputs, int lane, const Int& value) {
  const std::uint64_t mask = std::uint64_t{1} << lane;
  const Int code = modulo(value, static_cast<int>(inputs.size()));
  for (unsigned i = 0; i < inputs.size(); ++i) {
    if (node_of(inputs[i]) == 0) continue;
    std::uint64_t& bits = values_[node_of(inputs[i])];
    bits = bit_test(code, i) ? bits | mask : bits & ~mask;
  }
}

void LogicSimulation::run() {
  for (const Literal bit : cone_) {
    const Gate& gate = logic_.gate(bit);
    if (!gate.has_operands()) continue;
    const std::uint64_t a = lanes_of(gate.a);
    const std::uint64_t b = lanes_of(gate.b);
    values_[node_of(bit)] = gate.kind == Gate::Kind::both ? a & b : a ^ b;
  }
}

Int LogicSimulation::get(const BitVector& word, int lane) const {
  Int code = 0;
  for (unsigned i = 0; i < word.size(); ++i) {
    if ((lanes_of(word[i]) >> lane & 1U) != 0) bit_set(code, i);
  }
  return wrapped(code, static_cast<int>(word.size()));
}

std::uint64_t LogicSimulation::lanes_of(Literal bit) const {
  return is_inverted(bit) ? ~values_[node_of(bit)] : values_[node_of(bit)];
}

}  // namespace quatrot::proof
