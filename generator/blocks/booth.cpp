#include "generator/blocks/booth.hpp"

namespace quatrot {

Rows square_rows(Circuit& circuit, const Bits& x, int cut, int top) {
  Netlist& netlist = circuit.netlist;
  const Digits digits = recode(circuit, x, false);
  netlist.heading("The rows, and the squares of the digits.");
  Rows rows{.words = {}, .carries = {}, .low = cut};
  for (int i = 0; i < digits.count(); ++i) {
    Word term = digit_square(netlist, digits, i, cut, top);
    if (2 * i + 3 == width_of(x) && digits.has_carries() && cut <= 4 * i + 3) {
      term.bits = joined(term.bits, top_of_odd_square(netlist, digits));
      rows.words.push_back(term);
      break;
    }
    if (2 * i + 2 < width_of(x)) {
      const Word above{Word{x}.columns(2 * i + 2, width_of(x)), 4 * i + 3, true};
      const Word row = select_row(netlist, digits, i, above, cut, top);
      term.bits = joined(term.bits, row.bits);
      term.is_signed = row.is_signed;
    }
    if (!term.bits.empty()) rows.words.push_back(term);
  }
  return rows;
}

Rows product_rows(Netlist& netlist, const Digits& digits, const Bits& y, int cut, int top) {
  netlist.heading("The rows.");
  Rows rows{.words = {}, .carries = {}, .low = std::max(cut, 1)};
  for (int i = 0; i < digits.count(); ++i) {
    const Word shifted{y, 2 * i + 1, true};
    const Word row = select_row(netlist, digits, i, shifted, cut, top);
    if (row.bits.empty()) continue;
    rows.words.push_back(row);
    if (shifted.low >= cut)
      rows.carries.push_back({{is_negative(netlist, digits, i)}, shifted.low});
  }
  return rows;
}

Integer square_sign_weights(int width, int cut) {
  Integer total = 0;
  for (int i = 0; 2 * i + 3 < width; ++i) total += power_of_two(std::max(cut, width + 2 * i + 1));
  return total;
}

}  // namespace quatrot
