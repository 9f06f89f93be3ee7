#include "generator/blocks/pieces.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <deque>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/logic.hpp"

namespace quatrot {

namespace {

// The top piece has the sign. Each other gets a zero for one.
std::vector<Word> pieces_of(const Bits& operand, int port) {
  std::vector<Word> pieces;
  int low = 0;
  for (; width_of(operand) - low > port; low += port - 1)
    pieces.push_back({joined(Word{operand}.columns(low, low + port - 1), {zero_bit}), low, true});
  pieces.push_back({Word{operand}.columns(low, width_of(operand)), low, true});
  return pieces;
}

}  // namespace

bool adds_pieces_in_luts(const Technology& technology, int x_width, int y_width) {
  // The pieces' products are wider than their values.
  return technology.uses_dsp && !technology.dsp.has_adders &&
         !technology.dsp.loses_wide_registers && technology.dsp.pieces_for(x_width, y_width) > 1;
}

Bits product_of_pieces(BuildContext& context, const Bits& x, const Bits& y, int width) {
  Netlist& netlist = context.netlist;
  const auto firsts = pieces_of(x, context.technology.dsp.narrow);
  const auto seconds = y.empty() ? firsts : pieces_of(y, context.technology.dsp.narrow);
  netlist.heading(
      "Each DSP block multiplies two pieces. The indices of a product are its columns.");
  std::deque<Word> terms;
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    // A square has each product of two different pieces twice.
    for (std::size_t j = y.empty() ? i : 0; j < seconds.size(); ++j) {
      const Bits& a = firsts[i].bits;
      const Bits& b = seconds[j].bits;
      const int low = firsts[i].low + seconds[j].low + int{y.empty() && i != j};
      if (low >= width) continue;
      // The proof's algebra needs each product to reach the top. Synthesis drops its spare signs.
      const int bits = std::max({width - low, width_of(a), width_of(b)});
      const Net net = net_over(fmt::format("piece{}by{}", i, j), low, low + bits, true);
      terms.push_back({netlist.add(cell::Multiply{}, {a, b}, {net})[0], low, true});
    }
  }
  netlist.heading("The products are added.");
  for (int count = 0; terms.size() > 1; ++count) {
    terms.push_back(
        add(context, {fmt::format("pieces{}", count), terms[0], terms[1], {width, true}}));
    terms.erase(terms.begin(), terms.begin() + 2);
  }
  return terms[0].columns(0, width);
}

Bits module_of_pieces(BuildContext& context, const Bits& x, const Bits& y, const Net& result) {
  Netlist& netlist = context.netlist;
  netlist.open_submodule({y.empty() ? "square_pieces" : "multiply_pieces",
                          fmt::format("This module gives {} from pieces that each fit a DSP block.",
                                      y.empty() ? "x^2" : "xy"),
                          {{"form_" + result.name}}});
  const auto port = [&](const char* name, const Bits& bits) {
    return bits.empty() ? bits
                        : submodule_input(netlist, net_over(name, 0, width_of(bits), true), {bits});
  };
  const Bits first = port("x", x);
  const Bits product = product_of_pieces(context, first, port("y", y), result.width());
  Bits outer = submodule_output(netlist, net_over("product", 0, result.width(), result.is_signed),
                                product, {result.name})[0];
  netlist.close_submodule();
  return outer;
}

}  // namespace quatrot
