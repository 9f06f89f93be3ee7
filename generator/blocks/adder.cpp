#include "generator/blocks/adder.hpp"

#include <fmt/format.h>

#include <bit>

namespace quatrot {
namespace {

constexpr const char* ripple_module =
    R"(// A ripple adder. Synthesis would make `+` a prefix adder, which is larger, and no faster where
// one ripple feeds the next.
module $NAME_ripple #(
    parameter integer N = 1
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire         carry_in,
    output wire [N-1:0] sum
);
  function [N-1:0] carries_of(input [N-1:0] passes, input [N-1:0] kills, input first);
    integer i;
    begin
      carries_of[0] = first;
      for (i = 1; i < N; i = i + 1) carries_of[i] = ~(kills[i-1] | passes[i-1] & ~carries_of[i-1]);
    end
  endfunction

  wire [N-1:0] neither = ~a & ~b;
  wire [N-1:0] differ = ~neither & ~(a & b);
  assign sum = differ ^ carries_of(differ, neither, carry_in);
endmodule
)";

constexpr const char* compress_module =
    R"(// A row of full adders: a + b + c = sum + 2 * carry. The latest operand belongs on c.
// Of the ways to write one, this maps to the fewest inverters.
module $NAME_compress #(
    parameter integer N = 1
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire [N-1:0] c,
    output wire [N-1:0] sum,
    output wire [N-1:0] carry
);
  wire [N-1:0] differ = (a | b) & ~(a & b);
  assign sum = (differ | c) & ~(differ & c);
  assign carry = a & b | c & ~(~differ & c);
endmodule
)";

constexpr const char* chain_module =
    R"(// One carry chain, at one LUT a bit. Its spare low bit brings the carry in, and keeps synthesis
// from merging it with the next adder into a tree of full adders, which take two LUTs each.
module $NAME_chain #(
    parameter integer N = 1,
    parameter [0:0] INVERT = 1'b0
) (
    input  wire [N-1:0] a,
    input  wire [N-1:0] b,
    input  wire         carry_in,
    output wire [N-1:0] sum
);
  wire [N:0] total = {a, 1'b1} + {b, carry_in};
  wire unused = total[0];
  assign sum = INVERT ? ~total[N:1] : total[N:1];
endmodule
)";

Bits add_with_module(Circuit& circuit, const Net& sum, std::vector<Bits> operands, bool inverts) {
  const bool is_chain = circuit.target == Target::ice40;
  const char* const module = is_chain ? "chain" : "ripple";
  circuit.netlist.require({module, is_chain ? chain_module : ripple_module});
  const Timing timing = circuit.timing();
  return circuit.netlist.drive(
      {sum},
      fmt::format("$NAME_{} #(.N({}){}) add_@0 (.a($0), .b($1), .carry_in($2), .sum(@0));", module,
                  sum.width, inverts ? ", .INVERT(1'b1)" : ""),
      std::move(operands), {timing.full_adder, (sum.width - 1) * timing.carry})[0];
}

Bits add_with_chain(Circuit& circuit, Net sum, std::vector<Bits> operands, const Addition& how) {
  if (how.works_inverted) {
    for (Bits& operand : operands) operand = inverted(operand);
  }
  if (how.stores_inverted) sum.name += "_n";
  const Bits stored =
      add_with_module(circuit, sum, std::move(operands), how.works_inverted != how.stores_inverted);
  return how.stores_inverted ? inverted(stored) : stored;
}

Bits add_with_plus(Circuit& circuit, const Net& sum, std::vector<Bits> operands, bool subtracts) {
  std::string expression = subtracts ? "$0 - $1" : "$0 + $1";
  if (subtracts) operands[1] = inverted(operands[1]);
  if (subtracts || operands[2][0] == zero_bit) {
    operands.pop_back();
  } else {
    operands[2].resize(static_cast<std::size_t>(sum.width), zero_bit);
    expression += " + $2";
  }
  return circuit.netlist.assign(sum, expression, std::move(operands),
                                plus_delay(circuit, sum.width));
}

}  // namespace

Delay plus_delay(const Circuit& circuit, int width, int operands) {
  const Timing timing = circuit.timing();
  int levels = 0;
  for (int left = operands; left > 2; left -= left / 3) ++levels;
  if (circuit.target == Target::ice40) {
    return {(levels + 1) * timing.full_adder, width * timing.carry};
  }
  const auto prefix_levels = static_cast<int>(std::bit_width(static_cast<unsigned>(width)));
  return {(levels + 1) * timing.full_adder + prefix_levels * timing.carry, 0, true};
}

Word add(Circuit& circuit, const Addition& addition) {
  const Word& a = addition.a;
  const Word& b = addition.b;
  const int top = addition.shape.top;
  const int first = std::min(top, addition.subtracts ? b.low : std::max(a.low, b.low));
  const Word& lower = a.low < b.low ? a : b;
  Word result{lower.columns(lower.low, first), lower.low, addition.shape.is_signed};
  if (first == top) return result;

  std::vector<Bits> operands = {a.columns(first, top), b.columns(first, top), {addition.carry_in}};
  if (addition.subtracts) operands = {operands[0], inverted(operands[1]), {one_bit}};
  const Net net = net_over(addition.name, first, top);
  Bits sum;
  if (circuit.target == Target::ice40) {
    sum = add_with_chain(circuit, net, std::move(operands), addition);
  } else if (circuit.target == Target::asic &&
             net.width * circuit.timing().carry <= circuit.longest_ripple) {
    sum = add_with_module(circuit, net, std::move(operands), false);
  } else {
    sum = add_with_plus(circuit, net, std::move(operands), addition.subtracts);
  }
  result.bits.insert(result.bits.end(), sum.begin(), sum.end());
  return result;
}

std::vector<Bits> compress(Circuit& circuit, const std::string& name, int low,
                           std::vector<Bits> three) {
  circuit.netlist.require({"compress", compress_module});
  const int width = width_of(three[0]);
  return circuit.netlist.drive(
      {net_over("sum" + name, low, low + width),
       net_over("carry" + name, low + 1, low + width + 1)},
      fmt::format("$NAME_compress #(.N({})) add{} (.a($0), .b($1), .c($2), .sum(@0), .carry(@1));",
                  width, name),
      std::move(three), {circuit.timing().full_adder});
}

}  // namespace quatrot
