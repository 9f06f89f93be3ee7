#include "generator/blocks/rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/blocks/adder.hpp"

namespace quatrot {
namespace {

Word sum_by_plus(Circuit& circuit, const Rows& rows, Shape shape) {
  std::vector<Word> words = rows.words;
  words.insert(words.end(), rows.carries.begin(), rows.carries.end());
  words.push_back(constant_word(rows.constant, rows.low));

  std::vector<Bits> operands;
  std::vector<std::string> terms;
  for (const Word& word : words) {
    terms.push_back(fmt::format("${}", operands.size()));
    operands.push_back(word.columns(rows.low, shape.top));
  }
  const Delay delay =
      plus_delay(circuit, shape.top - rows.low, static_cast<int>(rows.words.size()) + 1);
  return {circuit.netlist.assign(net_over("total", rows.low, shape.top),
                                 fmt::format("{}", fmt::join(terms, " + ")), operands, delay),
          rows.low, shape.is_signed};
}

}  // namespace

Rows with_flipped_signs(Rows rows) {
  for (Word& word : rows.words) {
    if (!word.is_signed) continue;
    rows.constant -= power_of_two(word.top() - 1);
    word.bits.back() = ~word.bits.back();
    word.is_signed = false;
  }
  return rows;
}

Word sum_rows(Circuit& circuit, const Rows& rows, Shape shape) {
  if (circuit.target == Target::generic)
    return sum_by_plus(circuit, with_flipped_signs(rows), shape);
  const Word sum =
      (circuit.target == Target::asic ? sum_by_carry_save : sum_by_chains)(circuit, rows, shape);
  return {sum.columns(rows.low, shape.top), rows.low, shape.is_signed};
}

std::string dot_diagram(const Rows& rows, int top) {
  constexpr int most_columns = 90;
  if (top - rows.low > most_columns) return "";
  std::string text;
  for (const Word& word : rows.words) {
    std::string line(2, ' ');
    for (int column = top - 1; column >= word.low; --column) {
      const bool is_sign = word.is_signed && column == word.top() - 1;
      if (column >= word.top() || word.at(column) == zero_bit) {
        line += ' ';
      } else {
        line += is_sign ? 's' : 'o';
      }
    }
    text += "\n" + line.substr(0, line.find_last_not_of(' ') + 1);
  }
  return fmt::format("\nThe bits to add, from column {} down to column {}; s is a sign:{}", top - 1,
                     rows.low, text);
}

}  // namespace quatrot
