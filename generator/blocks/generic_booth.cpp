#include "generator/blocks/generic_booth.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/booth.hpp"

namespace quatrot {
namespace {

struct LeafText {
  const char* module;
  const char* port;
  const char* result;
  const char* method;
  const char* digits_range;
  const char* digits;
  const char* variables;
  const char* term;
};

constexpr LeafText square_text = {
    "square",
    "square",
    "x^2",
    square_method,
    "[2*DIGITS-1:0]",
    "{{(2*DIGITS-N+1){$0[N-1]}}, $0[N-2:0]} + {DIGITS{2'b01}}",
    "",
    R"(          h = $signed({{(OUT-N+1){value[N-1]}}, value[N-2:0]}) >>> (2 * i + 2);
          row = {OUT{code == 2}} & h | {OUT{code == 0}} & ~h | {OUT{code == 3}} & h << 1;
          // The digit's square is 0, 1 or 4. The top digit has no row.
          row = (i < DIGITS - 1 ? row << 3 : 0) | {{(OUT-3){1'b0}}, code == 3, 1'b0, !code[0]};
          rows = rows + ((row << 4 * i ^ sign) & ((sign << 1) - 1) & KEPT);
)"};

constexpr LeafText product_text = {"multiply",
                                   "product",
                                   "2xy",
                                   product_method,
                                   "[2*DIGITS:0]",
                                   "{{(2*DIGITS-N+1){$0[N-1]}}, $0} + {1'b0, {DIGITS{2'b01}}}",
                                   "    reg minus_two;\n",
                                   R"(          h = {{(OUT-N+1){value[N-1]}}, value[N-2:0]};
          minus_two = i == DIGITS - 1 && N % 2 == 0 && codes[2*DIGITS];
          row = {OUT{code == 2}} & h | {OUT{code == 0}} & ~h
              | {OUT{code == 3 && !minus_two}} & h << 1 | {OUT{minus_two}} & ~(h << 1);
          rows = rows + ((row << (2 * i + 1) ^ sign) & ((sign << 1) - 1) & KEPT)
              + ({{(OUT-1){1'b0}}, code == 0 || minus_two} << (2 * i + 1) & KEPT);
)"};

std::string leaf_preamble(const LeafText& text) {
  return fmt::format(
      R"(  localparam integer DIGITS = (N + 1) / 2;
  localparam [OUT-1:0] UNIT = 1;
  localparam [OUT-1:0] KEPT = -(UNIT << CUT);  // The columns below CUT are never built.

  // A row's sign bit is flipped, so that it needs no extension. The constant takes its weight off.
  function [OUT-1:0] sign_of_row(input integer i);
    sign_of_row = UNIT << (N + 2 * i + 1 > CUT ? N + 2 * i + 1 : CUT);
  endfunction

  function [OUT-1:0] constant_of(input [OUT-1:0] bias);
    integer n;
    begin
      constant_of = bias;
      for (n = 0; n < DIGITS; n = n + 1) constant_of = constant_of - sign_of_row(n);
      for (n = 0; n < COMPENSATION; n = n + 1) constant_of = constant_of + (UNIT << CUT);
    end
  endfunction

  localparam [OUT-1:0] CONSTANT = constant_of(BIAS);

  // The sum of the rows from `first` up to `last`.
  function [OUT-1:0] rows(input [N-1:0] value, input {} codes, input integer first,
                          input integer last);
    integer i;
    reg [1:0] code;
    reg [OUT-1:0] h, row, sign;
{}    begin
      rows = 0;
      for (i = 0; i < DIGITS; i = i + 1) begin
        if (i >= first && i < last) begin
          code = codes[2*i+:2];
          sign = sign_of_row(i);
{}        end
      end
    end
  endfunction
)",
      text.digits_range, text.variables, text.term);
}

// The rows are summed in parts where a deep pipeline needs places to cut.
int parts_for(int stages) {
  if (stages < 3) return 1;
  return stages < 8 ? 2 : 4;
}

std::string share_of_digits(int part, int parts) {
  static constexpr std::array quarters = {"0", "DIGITS / 4", "DIGITS / 2", "3 * DIGITS / 4",
                                          "DIGITS"};
  return quarters.at(static_cast<std::size_t>(4 * part / parts));
}

Net part_net(std::string name, int width) {
  return {.name = std::move(name), .width = width, .range = "[OUT-1:0]"};
}

Bits sum_of_rows(Circuit& circuit, const Bits& value, const Bits& digits, int width,
                 bool is_square) {
  Netlist& netlist = circuit.netlist;
  const int parts = parts_for(circuit.stages);
  // A squarer's rows make a triangle, which is half as high as a multiplier's.
  const int height = width_of(value) / (is_square && parts == 1 ? 4 : 2) / parts + 1;
  Delay delay = plus_delay(circuit, width, height);
  delay.through += circuit.timing().gate;
  if (parts == 1) {
    return netlist.assign(part_net("total", width), "rows($0, $1, 0, DIGITS) + CONSTANT",
                          {value, digits}, delay);
  }
  std::vector<Bits> sums;
  sums.reserve(static_cast<std::size_t>(parts));
  for (int part = 0; part < parts; ++part) {
    sums.push_back(netlist.assign(part_net(fmt::format("part{}", part), width * 2 / (parts + 1)),
                                  fmt::format("rows($0, $1, {}, {})", share_of_digits(part, parts),
                                              share_of_digits(part + 1, parts)),
                                  {value, digits}, delay));
  }
  const Delay one_sum = plus_delay(circuit, width);
  if (parts == 4) {
    sums = {
        netlist.assign(part_net("low", width * 2 / 3), "$0 + $1", {sums[0], sums[1]}, one_sum),
        netlist.assign(part_net("high", width * 2 / 3), "$0 + $1", {sums[2], sums[3]}, one_sum)};
  }
  return netlist.assign(part_net("total", width), "$0 + $1 + CONSTANT", sums, one_sum);
}

}  // namespace

Bits generic_leaf_block(Circuit& circuit, const GenericLeaf& leaf,
                        const std::vector<Bits>& operands) {
  Netlist& netlist = circuit.netlist;
  const bool is_square = operands.size() == 1;
  const LeafText& text = is_square ? square_text : product_text;
  netlist.open_block({text.module,
                      fmt::format("{}_{}", text.module, leaf.result.name),
                      fmt::format("{} + BIAS, modulo 2^OUT.\n{}", text.result, text.method),
                      {{"N", leaf.width, "16", "integer"},
                       {"OUT", leaf.result_width, "2 * N", "integer"},
                       {"CUT", leaf.cut, "0", "integer"},
                       {"COMPENSATION", leaf.compensation, "0", "integer"},
                       {"BIAS", leaf.bias, "0", "[OUT-1:0]"}},
                      leaf_preamble(text)});
  std::vector<Bits> inputs;
  inputs.reserve(operands.size());
  for (const Bits& operand : operands) {
    inputs.push_back(netlist.block_input(
        {inputs.empty() ? "x" : "y", width_of(operand), 0, "[N-1:0]", true}, operand));
  }
  netlist.comment("Each pair of bits is a digit plus 1.");
  const Bits digits =
      netlist.assign({"digits", width_of(inputs[0]), 0, text.digits_range}, text.digits,
                     {inputs[0]}, {2 * circuit.timing().gate, 0, true});
  const Bits total = sum_of_rows(circuit, inputs.back(), digits, leaf.result.width, is_square);
  Bits result = netlist.block_output(part_net(text.port, leaf.result.width), leaf.result, total);
  netlist.close_block();
  return result;
}

}  // namespace quatrot
