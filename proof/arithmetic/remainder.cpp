#include "proof/arithmetic/remainder.hpp"

#include <array>
#include <map>

#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::proof {
namespace {

struct Digit {
  Literal is_odd;
  Literal is_two;  ///< The digit is 2 or -2.
  Literal is_negative;
};

Literal signed_bit(const BitVector& word, int place) {
  return place < 0 ? low : word[std::min<std::size_t>(place, word.size() - 1)];
}

Literal carry_out(Logic& logic, const BitVector& x, int digit, Literal carry) {
  return logic.both(signed_bit(x, 2 * digit + 1), logic.either(x[2 * digit], carry));
}

/// Maps each of the bits to a node behind `result` that agrees with it on random inputs, if any.
Binding lookalikes(const Logic& logic, const BitVector& bits, const BitVector& result) {
  using Fingerprint = std::array<std::uint64_t, 8>;
  const BitVector roots = joined({result, bits});
  const BitVector inputs = logic.support(roots);
  LogicSimulation simulation(logic, roots);
  std::vector<Fingerprint> fingerprints(2 * logic.size());
  Random random(1);
  for (std::size_t round = 0; round < Fingerprint().size(); ++round) {
    for (const Literal input : inputs) simulation.set_lanes(input, random());
    simulation.run();
    for (Literal bit = 0; bit < fingerprints.size(); ++bit)
      fingerprints[bit][round] = simulation.lanes_of(bit);
  }
  std::map<Fingerprint, Literal> first;
  for (const Literal node : logic.cone(result)) {
    for (const Literal bit : {node, invert(node)}) first.try_emplace(fingerprints[bit], bit);
  }
  Binding found;
  for (const Literal bit : bits) {
    if (first.contains(fingerprints[bit])) found[bit] = first.at(fingerprints[bit]);
  }
  return found;
}

// A carry's polynomial in x is huge, so it must cancel as a variable that both sides share.
std::vector<Digit> digits_of(Logic& logic, const BitVector& x, const BitVector& result) {
  const int count = (static_cast<int>(x.size()) + 1) / 2;
  BitVector plain = {low};
  for (int i = 0; i < count; ++i) plain.push_back(carry_out(logic, x, i, plain.back()));
  const Binding shared = lookalikes(logic, plain, result);
  std::vector<Digit> digits;
  Literal carry = low;
  for (int i = 0; i < count; ++i) {
    const Literal odd = logic.differ(x[2 * i], carry);
    const Literal upper = logic.differ(signed_bit(x, 2 * i + 1), logic.both(x[2 * i], carry));
    digits.push_back(
        {odd, logic.both(upper, invert(odd)), logic.both(upper, i + 1 < count ? odd : x.back())});
    const auto next = shared.find(plain[i + 1]);
    carry = next == shared.end() ? carry_out(logic, x, i, carry) : next->second;
  }
  return digits;
}

void add_bit(Remainder& remainder, Literal bit, int place, int column) {
  if (place >= column || bit == low) return;
  remainder.bits.emplace_back(bit, power_of_two(place));
  remainder.most += power_of_two(place);
}

/// Adds 0, y or 2y from the column `first` on, complemented if the digit is negative.
void add_row(Logic& logic, Remainder& remainder, const Digit& digit, const BitVector& y, int first,
             int column) {
  for (int j = 0; first + j < column; ++j) {
    const Literal size = logic.either(logic.both(digit.is_odd, signed_bit(y, j)),
                                      logic.both(digit.is_two, signed_bit(y, j - 1)));
    add_bit(remainder, logic.differ(size, digit.is_negative), first + j, column);
  }
}

}  // namespace

Remainder square_remainder(Logic& logic, const BitVector& x, int column, const BitVector& result) {
  const std::vector<Digit> digits = digits_of(logic, x, result);
  Remainder remainder;
  for (int i = 0; i < std::ssize(digits); ++i) {
    const Digit& digit = digits[i];
    add_bit(remainder, digit.is_odd, 4 * i, column);
    add_bit(remainder, digit.is_two, 4 * i + 2, column);
    if (4 * i + 2 < column && digit.is_two != low && digit.is_odd != low) {
      remainder.most -= power_of_two(4 * i);  // The digit's square is 1 or 4, never 5.
    }
    if (2 * i + 2 >= std::ssize(x)) break;
    add_row(logic, remainder, digit, shifted(x, -2 * i - 2), 4 * i + 3, column);
  }
  return remainder;
}

Remainder product_remainder(Logic& logic, const BitVector& x, const BitVector& y, int column,
                            const BitVector& result) {
  const std::vector<Digit> digits = digits_of(logic, x, result);
  Remainder remainder;
  for (int i = 0; i < std::ssize(digits); ++i) {
    add_row(logic, remainder, digits[i], y, 2 * i + 1, column);
    add_bit(remainder, digits[i].is_negative, 2 * i + 1, column);
  }
  return remainder;
}

}  // namespace quatrot::proof
