#include "generator/verilog/units/loop/multiplier.hpp"

#include <fmt/format.h>

#include "generator/units/loop/multiplier.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::loop_text {
namespace {

constexpr const char* one_bit_product =
    R"(  // y + y_carry is -1, 0 or 1. A negative product is a complement and a carry.
  wire [SUM_WIDTH-1:0] wide = {{(SUM_WIDTH-X_WIDTH){x[X_WIDTH-1]}}, x};
  wire [SUM_WIDTH-1:0] product = (y != y_carry ? wide : 0) ^ {SUM_WIDTH{y[0]}};
  wire carry = y[0];
)";

constexpr const char* booth_product =
    R"(  // Each three bits of `window` are one of Booth's digits, from -2 to 2, and select a row. A
  // negative row is a complement and a carry.
  localparam integer ROWS = (Y_WIDTH + 1) / 2;
  wire [2*ROWS:0] window = {{{{(2*ROWS-Y_WIDTH+1){{y[Y_WIDTH-1]}}}}, y[Y_WIDTH-2:0], {}}};
  wire [SUM_WIDTH-1:0] wide = {{{{(SUM_WIDTH-X_WIDTH){{x[X_WIDTH-1]}}}}, x}};
  wire [SUM_WIDTH-1:0] running[0:ROWS]  /* verilator split_var */;
  assign running[0] = 0;
  genvar i;
  generate
    for (i = 0; i < ROWS; i = i + 1) begin : rows
      wire [2:0] digit = window[2*i+:3];
      wire is_one = digit[1] != digit[0], is_two = digit == 3'b011 || digit == 3'b100;
      wire [SUM_WIDTH-1:0] size = {{SUM_WIDTH{{is_one}}}} & wide | {{SUM_WIDTH{{is_two}}}} & wide << 1;
      wire [SUM_WIDTH-1:0] row = size ^ {{SUM_WIDTH{{digit[2]}}}};
      wire [SUM_WIDTH-1:0] carry = {{{{(SUM_WIDTH-1){{1'b0}}}}, digit[2]}};
      assign running[i+1] = running[i] + (row << 2 * i) + (carry << 2 * i);
    end
  endgenerate
  wire [SUM_WIDTH-1:0] product = running[ROWS];
)";

std::string multiplied_product(bool has_carry) {
  return has_carry
             ? "  wire signed [Y_WIDTH:0] digit = {y[Y_WIDTH-1], y} + {{Y_WIDTH{1'b0}}, y_carry};\n"
               "  wire signed [SUM_WIDTH-1:0] product = x * digit;\n"
             : "  wire signed [SUM_WIDTH-1:0] product = x * y;\n";
}

std::string head_of(const Parts& parts, const std::string& name, bool is_fixed) {
  const LoopWidths& widths = parts.widths;
  std::vector<std::string> parameters;
  const auto range = [&](const char* parameter, const Expression& width) {
    if (is_fixed) return fmt::format("[{}:0]", width.count() - 1);
    parameters.push_back(fmt::format("parameter integer {} = {}", parameter, width.count()));
    return range_of(parameter);
  };
  std::vector<PortLine> ports;
  if (parts.loop.shape.product_registers > 0)
    ports = {{true, false, "", "clk"}, {true, false, "", "ce"}};
  ports.push_back({true, true, range("X_WIDTH", widths.factor), "x"});
  ports.push_back({true, true, range("Y_WIDTH", widths.digit), "y"});
  if (has_digit_carry(parts.loop)) ports.push_back({true, false, "", "y_carry"});
  const std::string sum = range("SUM_WIDTH", widths.acc);
  ports.insert(ports.end(), {{true, false, sum, "addend"}, {false, false, sum, "sum"}});

  std::string comment = fmt::format("This module gives sum = addend + x {}.",
                                    has_digit_carry(parts.loop) ? "(y + y_carry)" : "y");
  if (const int clocks = parts.loop.shape.product_registers; clocks > 0) {
    comment += fmt::format(" The factors come {} enabled clock{} before the addend.", clocks,
                           clocks > 1 ? "s" : "");
  }
  return comment_lines(comment, 0) + module_head(name, parameters, ports);
}

// Only cells can be divided by registers. Here they follow the product, and a synthesiser that
// retimes may move them into it.
std::string adder_behind(const Parts& parts, bool has_carry) {
  std::string text;
  std::string suffix;
  for (int stage = 1; stage <= parts.loop.shape.product_registers; ++stage) {
    const std::string before = std::exchange(suffix, fmt::format("_s{}", stage));
    text += fmt::format("  reg [SUM_WIDTH-1:0] product{};\n", suffix) +
            (has_carry ? fmt::format("  reg carry{};\n", suffix) : "") +
            always_head(parts.keeps_registers()) +
            fmt::format("    if (ce) product{} <= product{};\n", suffix, before) +
            (has_carry ? fmt::format("    if (ce) carry{} <= carry{};\n", suffix, before) : "") +
            "  end\n";
  }
  return text + fmt::format("  assign sum = addend + product{}{};\n", suffix,
                            has_carry ? " + {{(SUM_WIDTH-1){1'b0}}, carry" + suffix + "}" : "");
}

std::string body_of(const Parts& parts, const ClockedNetlist& cells, NetlistWriter& writer) {
  const bool has_carry = has_digit_carry(parts.loop);
  switch (multiplier_style(parts.spec, parts.loop)) {
    case MultiplierStyle::single_bit: return one_bit_product + adder_behind(parts, true);
    case MultiplierStyle::multiplied:
      return multiplied_product(has_carry) + adder_behind(parts, false);
    case MultiplierStyle::flexible_rows:
      return fmt::format(booth_product, has_carry ? "y_carry" : "1'b0") +
             adder_behind(parts, false);
    case MultiplierStyle::fixed_rows: break;
  }
  const int top = parts.widths.acc.count() - 1;
  return fmt::format(
      "  // A negative row is a complement and a carry. The last adder takes the first row's.\n"
      "  wire [{0}:0] product;\n  wire carry;\n  assign sum = addend + product + {{{0}'d0, "
      "carry}};\n\n{1}",
      top, writer.statements(cells.netlist));
}

}  // namespace

std::string multiplier_module(const Parts& parts, const std::string& name,
                              const ClockedNetlist& cells, NetlistWriter& writer) {
  const bool is_fixed = multiplier_style(parts.spec, parts.loop) == MultiplierStyle::fixed_rows;
  return head_of(parts, name, is_fixed) + body_of(parts, cells, writer) + "endmodule\n";
}

}  // namespace quatrot::loop_text
