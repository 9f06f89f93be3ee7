#include "generator/blocks/digits.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/logic.hpp"

namespace quatrot {
namespace {

bool may_be_minus_two(const Digits& digits, int i) {
  return digits.may_be_minus_two && i + 1 == digits.count();
}

// Returns the bits that encode digit i. With a carry, the three bits are Booth's own.
Bits code_of(const Digits& digits, int i) {
  Bits pair = Word{digits.pairs}.columns(2 * i, 2 * i + 2);
  if (digits.has_carries()) return joined({digits.carries[i]}, pair);
  if (may_be_minus_two(digits, i)) pair.push_back(digits.pairs.back());
  return pair;
}

// Returns groups of bits, of which one is all high exactly when digit i has this value.
std::vector<Bits> digit_is(const Digits& digits, int i, int value) {
  const Bits code = code_of(digits, i);
  std::vector<Bits> groups;
  for (int bits = 0; bits < 1 << code.size(); ++bits) {
    int digit = digits.has_carries() ? bits / 2 + bits % 2 : bits - 1;
    if (may_be_minus_two(digits, i)) {
      if (bits >= 4) digit -= digits.has_carries() ? 4 : 8;
    } else if (digit > 2) {
      digit -= 4;
    }
    if (digit != value) continue;
    Bits& group = groups.emplace_back(code);
    for (int place = 0; place < width_of(code); ++place)
      group[place].inverted ^= ~bits >> place & 1;
  }
  return groups;
}

Bits select_of_five(Netlist& netlist, const Digits& digits, int i, const Net& row, const Word& y) {
  std::vector<Bits> operands;
  for (const auto& [value, name] :
       {std::pair{1, "one"}, {-1, "minus_one"}, {2, "two"}, {-2, "minus_two"}}) {
    const Bits bits = y.shifted(std::abs(value) - 1).columns(row.low(), row.low() + row.width());
    operands.push_back(
        {any_of_all(netlist, fmt::format("is_{}{}", name, i), digit_is(digits, i, value))});
    operands.push_back(value < 0 ? inverted(bits) : bits);
  }
  operands.emplace_back(row.width(), zero_bit);
  return netlist.add(cell::Choose{.exclusive = true}, std::move(operands), {row})[0];
}

}  // namespace

Digits radix4_digits(BuildContext& context, const Bits& x, bool top_sign, const std::string& stem,
                     Bit carry_in) {
  Netlist& netlist = context.netlist;
  const int count = (width_of(x) + 1) / 2;
  const bool has_minus_two = top_sign && width_of(x) % 2 == 0;
  const Word word{x, 0, true};
  if (context.technology.adders == AdderStyle::ripple) {
    netlist.heading("A digit is a pair of bits plus its carry, modulo 4.");
    Bits carries = {carry_in};
    if (count > 1) {
      carries =
          joined(carries, netlist.add(cell::Carries{}, {word.columns(0, 2 * count - 2), carries},
                                      {net_over(stem + "carries", 1, count)})[0]);
    }
    return {word.columns(0, 2 * count), carries, has_minus_two};
  }
  Word ones;
  for (int i = 0; i < count; ++i) ones.bits.insert(ones.bits.end(), {one_bit, zero_bit});
  netlist.heading("Each pair of bits is a digit plus 1.");
  const Shape shape{2 * count + (has_minus_two ? 1 : 0)};
  return {add(context, {stem + "digits", word, ones, shape, carry_in}).bits, {}, has_minus_two};
}

Word select_row(Netlist& netlist, const Digits& digits, int i, const Word& y, int truncation_column,
                int top) {
  // The sign is kept even where all else is truncated.
  const int low = std::max(y.low, truncation_column);
  const int end = std::min(top, std::max(y.top() + 1, low + 1));
  if (end <= low) return {{}, low};
  const Net row = net_over(fmt::format("row{}", i), low, end, true);
  if (may_be_minus_two(digits, i)) return {select_of_five(netlist, digits, i, row, y), low, true};
  return {netlist.add(cell::SelectRow{}, {code_of(digits, i), y.columns(low - 1, end)}, {row})[0],
          low, true};
}

Word digit_square(Netlist& netlist, const Digits& digits, int i, int truncation_column, int top) {
  const Bits code = code_of(digits, i);
  const auto is_built = [&](int place) {
    return 4 * i + place >= truncation_column && 4 * i + place < top;
  };
  Word square{{~code[0], zero_bit, zero_bit}, 4 * i};
  if (digits.has_carries() && is_built(0)) {
    square.bits[0] = differ(netlist, fmt::format("is_odd{}", i), {code[1]}, {code[0]});
  }
  if (is_built(2))
    square.bits[2] = any_of_all(netlist, fmt::format("is_two{}", i), digit_is(digits, i, 2));
  const int low = std::max(square.low, truncation_column);
  return {square.columns(low, std::min(top, square.top())), low};
}

Bits top_of_odd_square(Netlist& netlist, const Digits& digits) {
  const Bits code = joined(code_of(digits, digits.count() - 2), {digits.pairs.back()});
  const Bits low = {code[0], code[1]};
  const Bits high = {code[2], code[3]};
  const Bits four = {code[0], code[1], code[2], ~code[3]};
  netlist.heading("The top three bits and their carry make -4 to 4, which needs no row.");
  return {all_of_any(netlist, "is_three", {low, inverted(low), high, inverted(high)}),
          any_of_all(netlist, "is_four", {four, inverted(four)})};
}

Bit is_negative(Netlist& netlist, const Digits& digits, int i) {
  std::vector<Bits> groups = digit_is(digits, i, -1);
  for (Bits& group : digit_is(digits, i, -2)) groups.push_back(std::move(group));
  return any_of_all(netlist, fmt::format("negative{}", i), groups);
}

}  // namespace quatrot
