#include "generator/blocks/booth.hpp"

#include <fmt/format.h>

namespace quatrot {
namespace {

Net signed_port(const char* name, const Bits& bits) {
  return {.name = name, .width = width_of(bits), .is_signed = true};
}

Shape leaf_shape(const Leaf& leaf, int x_width, int y_width) {
  Shape shape = shape_of(leaf_range(leaf, x_width, y_width), leaf.most_columns);
  shape.top = std::max(shape.top, leaf.truncation.cut + 1);
  return shape;
}

Word finish_block(Circuit& circuit, const Leaf& leaf, Rows rows, Shape shape, std::string port) {
  const Truncation& truncation = leaf.truncation;
  rows.constant = leaf.bias + (Integer(truncation.compensation) << truncation.cut);
  std::string& comment = circuit.netlist.blocks.back().comment;
  if (truncation.cut > 0) {
    comment += fmt::format(" The columns below {} are left out.", truncation.cut);
  }
  if (rows.constant != 0) {
    comment += fmt::format(" It adds {}, its share of the unit's constants.", rows.constant.str());
  }
  comment += dot_diagram(rows, shape.top);

  Word result = sum_rows(circuit, rows, shape);
  const std::string suffix = leaf.stores_inverted ? "_n" : "";
  const auto stored = [&](const Bits& bits) {
    return leaf.stores_inverted ? inverted(bits) : bits;
  };
  result.bits = stored(circuit.netlist.block_output(
      net_over(std::move(port) + suffix, result.low, result.top()),
      net_over(leaf.name + suffix, result.low, result.top()), stored(result.bits)));
  circuit.netlist.close_block();
  return result;
}

}  // namespace

Rows square_rows(Circuit& circuit, const Bits& x, int cut, int top) {
  const Digits digits = recode(circuit, x, false);
  // Each row waits a little longer for the carry into its digit. But a sum comes out of a ripple,
  // and each row fills a column from two bits lower than the row before.
  const int carry = circuit.timing().carry;
  const int stagger = circuit.netlist.arrival(x[0]) > 0 ? -3 * carry / 2 : carry;
  Rows rows{.words = {}, .carries = {}, .low = cut, .stagger = stagger};
  for (int i = 0; i < digits.count(); ++i) {
    Word term = digit_square(circuit, digits, i, cut, top);
    if (2 * i + 3 == width_of(x) && !digits.carries.empty() && cut <= 4 * i + 3) {
      const Bits high = top_of_odd_square(circuit, digits);
      term.bits.insert(term.bits.end(), high.begin(), high.end());
      rows.words.push_back(term);
      break;
    }
    if (2 * i + 2 < width_of(x)) {
      const Word above{Word{x}.columns(2 * i + 2, width_of(x)), 4 * i + 3, true};
      const Word row = select_row(circuit, digits, i, above, cut, top);
      term.bits.insert(term.bits.end(), row.bits.begin(), row.bits.end());
      term.is_signed = row.is_signed;
    }
    if (!term.bits.empty()) rows.words.push_back(term);
  }
  return rows;
}

Rows product_rows(Circuit& circuit, const Digits& digits, const Bits& y, int cut, int top) {
  Rows rows{.words = {}, .carries = {}, .low = std::max(cut, 1)};
  for (int i = 0; i < digits.count(); ++i) {
    const Word shifted{y, 2 * i + 1, true};
    const Word row = select_row(circuit, digits, i, shifted, cut, top);
    if (row.bits.empty()) continue;
    rows.words.push_back(row);
    if (shifted.low >= cut) rows.carries.push_back({is_negative(circuit, digits, i), shifted.low});
  }
  return rows;
}

Range leaf_range(const Leaf& leaf, int x_width, int y_width) {
  const Integer most = power_of_two(y_width == 0 ? 2 * x_width - 2 : x_width + y_width - 1);
  return Range{y_width == 0 ? 0 : -most, most} + Range{leaf.bias, leaf.bias} +
         leaf.truncation.error();
}

Word square_block(Circuit& circuit, const Leaf& leaf, const Bits& x) {
  const Shape shape = leaf_shape(leaf, width_of(x), 0);
  circuit.netlist.open_block(
      {fmt::format("square{}", x.size()), "square_" + leaf.name, square_method});
  const Bits inner = circuit.netlist.block_input(signed_port("x", x), x);
  return finish_block(circuit, leaf, square_rows(circuit, inner, leaf.truncation.cut, shape.top),
                      shape, "square");
}

Word product_block(Circuit& circuit, const Leaf& leaf, const Bits& x, const Bits& y) {
  const Shape shape = leaf_shape(leaf, width_of(x), width_of(y));
  circuit.netlist.open_block({"multiply", "multiply_" + leaf.name, product_method});
  const Bits inner_x = circuit.netlist.block_input(signed_port("x", x), x);
  const Bits inner_y = circuit.netlist.block_input(signed_port("y", y), y);
  const Digits digits = recode(circuit, inner_x, true);
  return finish_block(circuit, leaf,
                      product_rows(circuit, digits, inner_y, leaf.truncation.cut, shape.top), shape,
                      "product");
}

Integer square_sign_weights(int width, int cut) {
  Integer total = 0;
  for (int i = 0; 2 * i + 3 < width; ++i) total += power_of_two(std::max(cut, width + 2 * i + 1));
  return total;
}

}  // namespace quatrot
