#include "generator/blocks/digits.hpp"

#include <fmt/format.h>

#include "generator/blocks/adder.hpp"

namespace quatrot {
namespace {

constexpr const char* coded_row_module =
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

constexpr const char* carried_row_module =
    R"(// A row of partial products: 0, y, 2y or ~y, as a pair plus its carry is 0, 1, 2 or 3 modulo 4.
// y comes with the bit below the row, which doubling brings in.
module $NAME_select #(
    parameter integer N = 1
) (
    input  wire [1:0]   pair,
    input  wire         carry,
    input  wire [N:0]   y,
    output wire [N-1:0] row
);
  wire is_odd = (pair[0] | carry) & ~(pair[0] & carry);
  wire is_two = pair[1] & ~pair[0] & ~carry | ~pair[1] & pair[0] & carry;
  assign row = {N{is_odd & ~pair[1]}} & y[N:1] | {N{is_odd & pair[1]}} & ~y[N:1]
      | {N{is_two}} & y[N-1:0];
endmodule
)";

constexpr const char* carries_module =
    R"(// The carry into each pair of bits but the first. A pair that makes 3 or 4 with its own carry is
// the digit -1 or 0, and carries 1.
module $NAME_carries #(
    parameter integer N = 1
) (
    input  wire [2*N-1:0] x,
    output wire [N:1]     carries
);
  function [N:0] carries_of(input [2*N-1:0] pairs);
    integer i;
    begin
      carries_of[0] = 1'b0;
      for (i = 0; i < N; i = i + 1) carries_of[i+1] = pairs[2*i+1] & (pairs[2*i] | carries_of[i]);
    end
  endfunction

  wire unused;
  assign {carries, unused} = carries_of(x);
endmodule
)";

bool has_carries(const Digits& digits) { return !digits.carries.empty(); }

bool may_be_minus_two(const Digits& digits, int i) {
  return digits.may_be_minus_two && i + 1 == digits.count();
}

Bits pair_of(const Digits& digits, int i) { return Word{digits.pairs}.columns(2 * i, 2 * i + 2); }
Bit carry_of(const Digits& digits, int i) { return Word{digits.carries}.at(i); }

// The three bits that tell a digit from -2 to 2. With a carry, they are Booth's own.
Bits wide_code_of(const Digits& digits, int i) {
  const Bits pair = pair_of(digits, i);
  if (has_carries(digits)) return {carry_of(digits, i), pair[0], pair[1]};
  return {pair[0], pair[1], digits.pairs.back()};
}

Delay gates(const Circuit& circuit, int count) { return {count * circuit.timing().gate, 0, true}; }

Bits carries_into(Circuit& circuit, const Bits& pairs) {
  const int count = width_of(pairs) / 2 - 1;
  if (count == 0) return {zero_bit};
  circuit.netlist.require({"carries", carries_module});
  const Timing timing = circuit.timing();
  Bits carries = circuit.netlist.drive(
      {net_over("carries", 1, count + 1)},
      fmt::format("$NAME_carries #(.N({})) recode (.x($0), .carries(@0));", count),
      {Word{pairs}.columns(0, 2 * count)}, {timing.carry, (count - 1) * timing.carry})[0];
  carries.insert(carries.begin(), zero_bit);
  return carries;
}

Bits select_of_four(Circuit& circuit, const Digits& digits, int i, const Net& row, const Word& y) {
  const Bits from_below = y.columns(row.low - 1, row.low + row.width);
  if (!has_carries(digits)) {
    circuit.netlist.require({"row", coded_row_module});
    return circuit.netlist.drive(
        {row},
        fmt::format("$NAME_row #(.N({})) select{} (.code($0), .y($1), .row(@0));", row.width, i),
        {pair_of(digits, i), from_below}, gates(circuit, 1))[0];
  }
  circuit.netlist.require({"select", carried_row_module});
  return circuit.netlist.drive(
      {row},
      fmt::format("$NAME_select #(.N({})) select{} (.pair($0), .carry($1), .y($2), .row(@0));",
                  row.width, i),
      {pair_of(digits, i), {carry_of(digits, i)}, from_below}, gates(circuit, 1))[0];
}

Bits select_of_five(Circuit& circuit, const Digits& digits, int i, const Net& row, const Word& y) {
  const Bits once = y.columns(row.low, row.low + row.width);
  const Bits twice = y.columns(row.low - 1, row.low + row.width - 1);
  const Bits code = wide_code_of(digits, i);
  if (has_carries(digits)) {
    return circuit.netlist.assign(
        row,
        fmt::format("{{{0}{{$0 != $1 && !$2}}}} & $4 | {{{0}{{$0 != $1 && $2}}}} & ~$4"
                    " | {{{0}{{$3 == 3'b011}}}} & $5 | {{{0}{{$3 == 3'b100}}}} & ~$5",
                    row.width),
        {{code[0]}, {code[1]}, {code[2]}, code, once, twice}, gates(circuit, 2));
  }
  return circuit.netlist.assign(
      row,
      fmt::format("{{{0}{{$0 == 2'd2}}}} & $2 | {{{0}{{$0 == 2'd0}}}} & ~$2"
                  " | {{{0}{{$0 == 2'd3 && !$1}}}} & $3 | {{{0}{{$1}}}} & ~$3",
                  row.width),
      {pair_of(digits, i), {code[2]}, once, twice}, gates(circuit, 2));
}

}  // namespace

Digits recode(Circuit& circuit, const Bits& x, bool top_sign) {
  const int count = (width_of(x) + 1) / 2;
  const bool has_minus_two = top_sign && width_of(x) % 2 == 0;
  const Word word{x, 0, true};
  if (circuit.target == Target::asic && count * circuit.timing().carry <= circuit.longest_ripple) {
    const Bits pairs = word.columns(0, 2 * count);
    circuit.netlist.comment("A digit is a pair of bits plus its carry, modulo 4.");
    return {pairs, carries_into(circuit, pairs), has_minus_two};
  }
  Word ones;
  for (int i = 0; i < count; ++i) ones.bits.insert(ones.bits.end(), {one_bit, zero_bit});
  circuit.netlist.comment("Each pair of bits is a digit plus 1.");
  const Shape shape{2 * count + (has_minus_two ? 1 : 0)};
  return {add(circuit, {"digits", word, ones, shape}).bits, {}, has_minus_two};
}

Word select_row(Circuit& circuit, const Digits& digits, int i, const Word& y, int cut, int top) {
  // The sign is kept even where all else is cut.
  const int low = std::max(y.low, cut);
  const int end = std::min(top, std::max(y.top() + 1, low + 1));
  if (end <= low) return {{}, low};
  const Net row = net_over(fmt::format("row{}", i), low, end);
  const auto select = may_be_minus_two(digits, i) ? select_of_five : select_of_four;
  return {select(circuit, digits, i, row, y), low, true};
}

Word digit_square(Circuit& circuit, const Digits& digits, int i, int cut, int top) {
  const Bits pair = pair_of(digits, i);
  const Bit carry = carry_of(digits, i);
  const auto is_built = [&](int place) { return 4 * i + place >= cut && 4 * i + place < top; };
  const auto test = [&](const char* name, const char* expression, std::vector<Bits> operands) {
    return circuit.netlist.assign({fmt::format("{}{}", name, i)}, expression, std::move(operands),
                                  {circuit.timing().gate / 2, 0, true})[0];
  };
  Word square{{has_carries(digits) ? pair[0] : ~pair[0], zero_bit, zero_bit}, 4 * i};
  if (carry != zero_bit && is_built(0)) {
    square.bits[0] = test("is_odd", "$0 != $1", {{pair[0]}, {carry}});
  }
  if (carry != zero_bit && is_built(2)) {
    square.bits[2] = test("is_two", "$0 == $2 && $1 != $2", {{pair[0]}, {pair[1]}, {carry}});
  } else if (is_built(2)) {
    square.bits[2] = test("is_two", has_carries(digits) ? "$0 == 2'd2" : "&$0", {pair});
  }
  const int low = std::max(square.low, cut);
  return {square.columns(low, std::min(top, square.top())), low};
}

Bits top_of_odd_square(Circuit& circuit, const Digits& digits) {
  Bits code = wide_code_of(digits, digits.count() - 2);
  code.push_back(digits.pairs.back());
  circuit.netlist.comment("The top three bits and their carry make -4 to 4, which needs no row.");
  return {
      circuit.netlist.assign({"is_three"}, "$0 != $1 && $2 != $3",
                             {{code[0]}, {code[1]}, {code[2]}, {code[3]}}, gates(circuit, 1))[0],
      circuit.netlist.assign({"is_four"}, "$0 == 4'b0111 || $0 == 4'b1000", {code},
                             gates(circuit, 1))[0]};
}

Bits is_negative(Circuit& circuit, const Digits& digits, int i) {
  const Net net{fmt::format("negative{}", i)};
  const Delay delay = gates(circuit, 1);
  const bool is_wide = may_be_minus_two(digits, i);
  if (!has_carries(digits)) {
    return circuit.netlist.assign(net, is_wide ? "$0 == 3'd0 || $0 == 3'd7" : "$0 == 2'd0",
                                  {is_wide ? wide_code_of(digits, i) : pair_of(digits, i)}, delay);
  }
  const Bits code = wide_code_of(digits, i);
  return circuit.netlist.assign(net, is_wide ? "$2 && !($0 && $1)" : "$2 && $0 != $1",
                                {{code[0]}, {code[1]}, {code[2]}}, delay);
}

}  // namespace quatrot
