#include "generator/blocks/bit_heap.hpp"

#include <fmt/format.h>

#include "generator/blocks/carry_save.hpp"
#include "generator/blocks/chains.hpp"

namespace quatrot {
namespace {

Word sum_by_plus(BuildContext& context, const BitHeap& heap, Shape shape) {
  std::vector<Word> words = heap.words;
  words.insert(words.end(), heap.carries.begin(), heap.carries.end());
  words.push_back(constant_word(heap.constant, heap.low));

  std::vector<Bits> operands;
  operands.reserve(words.size() + 1);
  for (const Word& word : words) operands.push_back(word.columns(heap.low, shape.top));
  operands.push_back({zero_bit});
  context.netlist.heading(
      "One sum adds the rows and a constant, which also corrects for their flipped signs.");
  const Net total = net_over("total", heap.low, shape.top, shape.is_signed);
  return {context.netlist.add(cell::Add{AdderStyle::synthesised}, operands, {total})[0], heap.low,
          shape.is_signed};
}

}  // namespace

BitHeap with_flipped_signs(BitHeap heap) {
  for (Word& word : heap.words) {
    if (!word.is_signed) continue;
    heap.constant -= power_of_two(word.top() - 1);
    word.bits.back() = ~word.bits.back();
    word.is_signed = false;
  }
  return heap;
}

Word sum_heap(BuildContext& context, const BitHeap& heap, Shape shape) {
  const Products way = context.technology.products;
  if (way == Products::summed_rows) return sum_by_plus(context, with_flipped_signs(heap), shape);
  const Word sum =
      (way == Products::carry_save ? sum_by_carry_save : sum_by_chains)(context, heap, shape);
  return {sum.columns(heap.low, shape.top), heap.low, shape.is_signed};
}

std::string dot_diagram(const BitHeap& heap, int top) {
  if (top - heap.low > widest_diagram) return "";
  std::string text;
  for (const Word& word : heap.words) {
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
  return fmt::format("\nThese bits are added, from column {} down to column {}; s is a sign:{}",
                     top - 1, heap.low, text);
}

}  // namespace quatrot
