#include "generator/blocks/booth.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"

namespace quatrot {
namespace {

constexpr const char* row_module =
    R"(// A row of partial products: ~y, 0, y or 2y, for the digit -1, 0, 1 or 2, whose code is one more.
// y comes with the bit below the row, which doubling brings in.
module $NAME_row #(
    parameter integer N = 1
) (
    input  wire [1:0]   code,
    input  wire [N:0]   y,
    output wire [N-1:0] row
);
  assign row = {N{code == 2'd2}} & y[N:1] | {N{code == 2'd0}} & ~y[N:1]
      | {N{code == 2'd3}} & y[N-1:0];
endmodule
)";

Bits code_of_digit(const Bits& digits, int i) { return Word{digits}.columns(2 * i, 2 * i + 2); }

// The columns of a row that is `y` or twice that: the sign is kept even where all else is cut.
Word kept_columns(const Word& y, int cut, int top) {
  const int low = std::max(y.low, cut);
  const int end = std::min(top, std::max(y.top() + 1, low + 1));
  return {y.columns(low, end), low, true};
}

Word select_row(Circuit& circuit, int i, const Bits& code, const Word& y, int cut, int top) {
  Word row = kept_columns(y, cut, top);
  if (row.bits.empty()) return {{}, row.low};
  circuit.netlist.require({"row", row_module});
  row.bits = circuit.netlist.drive(
      {net_over(fmt::format("row{}", i), row.low, row.top())},
      fmt::format("$NAME_row #(.N({})) select{} (.code($0), .y($1), .row(@0));", row.bits.size(),
                  i),
      {code, y.columns(row.low - 1, row.top())}, {circuit.timing().gate, 0, true})[0];
  return row;
}

Word select_top_row(Circuit& circuit, int i, const Bits& code, const Word& y, int cut, int top) {
  Word row = kept_columns(y, cut, top);
  if (row.bits.empty()) return {{}, row.low};
  row.bits = circuit.netlist.assign(
      net_over(fmt::format("row{}", i), row.low, row.top()),
      fmt::format("{{{0}{{$0 == 2'd2}}}} & $2 | {{{0}{{$0 == 2'd0}}}} & ~$2"
                  " | {{{0}{{$0 == 2'd3 && !$1}}}} & $3 | {{{0}{{$1}}}} & ~$3",
                  row.bits.size()),
      {{code[0], code[1]},
       {code[2]},
       y.columns(row.low, row.top()),
       y.columns(row.low - 1, row.top() - 1)},
      {2 * circuit.timing().gate, 0, true});
  return row;
}

// A digit's square is 0, 1 or 4, and fills the three columns below its row.
Word digit_square(Circuit& circuit, int i, const Bits& code, int cut, int top) {
  Word square{{~code[0], zero_bit, zero_bit}, 4 * i};
  if (4 * i + 2 >= cut && 4 * i + 2 < top) {
    square.bits[2] = circuit.netlist.assign({fmt::format("is_two{}", i)}, "&$0", {code},
                                            {circuit.timing().gate / 2, 0, true})[0];
  }
  const int low = std::max(square.low, cut);
  return {square.columns(low, std::min(top, square.top())), low};
}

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

Bits recode(Circuit& circuit, const Bits& x, bool top_sign) {
  Word ones;
  while (ones.top() < width_of(x)) ones.bits.insert(ones.bits.end(), {one_bit, zero_bit});
  circuit.netlist.comment("Each pair of bits is a digit plus 1.");
  const bool may_be_minus_two = top_sign && width_of(x) % 2 == 0;
  return add(circuit, {"digits", {x, 0, true}, ones, {ones.top() + (may_be_minus_two ? 1 : 0)}})
      .bits;
}

Rows square_rows(Circuit& circuit, const Bits& x, int cut, int top) {
  const Bits digits = recode(circuit, x, false);
  // x comes out of a ripple, and each row fills a column from two bits lower than the row before.
  Rows rows{.words = {}, .carries = {}, .low = cut, .stagger = -2 * circuit.timing().carry};
  for (int i = 0; 2 * i < width_of(x); ++i) {
    const Bits code = code_of_digit(digits, i);
    Word term = digit_square(circuit, i, code, cut, top);
    if (2 * i + 2 < width_of(x)) {
      const Word above{Word{x}.columns(2 * i + 2, width_of(x)), 4 * i + 3, true};
      const Word row = select_row(circuit, i, code, above, cut, top);
      term.bits.insert(term.bits.end(), row.bits.begin(), row.bits.end());
      term.is_signed = row.is_signed;
    }
    if (!term.bits.empty()) rows.words.push_back(term);
  }
  return rows;
}

Rows product_rows(Circuit& circuit, const Bits& digits, const Bits& y, int cut, int top) {
  Rows rows{.words = {}, .carries = {}, .low = std::max(cut, 1)};
  for (int i = 0; 2 * i + 1 < width_of(digits); ++i) {
    const Word shifted{y, 2 * i + 1, true};
    Bits code = code_of_digit(digits, i);
    const bool may_be_minus_two = 2 * i + 3 == width_of(digits);
    if (may_be_minus_two) code.push_back(digits.back());
    const Word row =
        (may_be_minus_two ? select_top_row : select_row)(circuit, i, code, shifted, cut, top);
    if (row.bits.empty()) continue;
    rows.words.push_back(row);
    if (shifted.low < cut) continue;
    rows.carries.push_back(
        {circuit.netlist.assign({fmt::format("negative{}", i)},
                                may_be_minus_two ? "$0 == 3'd0 || $0 == 3'd7" : "$0 == 2'd0",
                                {code}, {circuit.timing().gate, 0, true}),
         shifted.low});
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
  const Bits digits = recode(circuit, inner_x, true);
  return finish_block(circuit, leaf,
                      product_rows(circuit, digits, inner_y, leaf.truncation.cut, shape.top), shape,
                      "product");
}

Integer square_sign_weights(int width, int cut) {
  Integer total = 0;
  for (int i = 0; 2 * i + 2 < width; ++i) total += power_of_two(std::max(cut, width + 2 * i + 1));
  return total;
}

}  // namespace quatrot
