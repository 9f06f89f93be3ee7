#include "generator/blocks/rows.hpp"

#include "generator/blocks/digits.hpp"

namespace quatrot {

BitHeap square_rows(BuildContext& context, const Bits& x, int truncation_column, int top) {
  Netlist& netlist = context.netlist;
  const Digits digits = radix4_digits(context, x, false);
  netlist.heading("Each digit selects a row, and its square goes below that row.");
  BitHeap heap{.words = {}, .carries = {}, .low = truncation_column};
  for (int i = 0; i < digits.count(); ++i) {
    Word term = digit_square(netlist, digits, i, truncation_column, top);
    if (2 * i + 3 == width_of(x) && digits.has_carries() && truncation_column <= 4 * i + 3) {
      term.bits = joined(term.bits, top_of_odd_square(netlist, digits));
      heap.words.push_back(term);
      break;
    }
    if (2 * i + 2 < width_of(x)) {
      const Word above{Word{x}.columns(2 * i + 2, width_of(x)), 4 * i + 3, true};
      const Word row = select_row(netlist, digits, i, above, truncation_column, top);
      term.bits = joined(term.bits, row.bits);
      term.is_signed = row.is_signed;
    }
    if (!term.bits.empty()) heap.words.push_back(term);
  }
  return heap;
}

BitHeap product_rows(Netlist& netlist, const Digits& digits, const Word& y, int truncation_column,
                     int top) {
  netlist.heading("Each digit selects a row.");
  BitHeap heap{.words = {}, .carries = {}, .low = std::max(truncation_column, y.low)};
  for (int i = 0; i < digits.count(); ++i) {
    const Word shifted{y.bits, 2 * i + y.low, true};
    const Word row = select_row(netlist, digits, i, shifted, truncation_column, top);
    if (row.bits.empty()) continue;
    heap.words.push_back(row);
    if (shifted.low >= truncation_column)
      heap.carries.push_back({{is_negative(netlist, digits, i)}, shifted.low});
  }
  return heap;
}

Integer square_sign_weights(int width, int truncation_column) {
  Integer total = 0;
  for (int i = 0; 2 * i + 3 < width; ++i)
    total += power_of_two(std::max(truncation_column, width + 2 * i + 1));
  return total;
}

}  // namespace quatrot
