#include "generator/verilog/units/loop/multiplier.hpp"

#include <fmt/format.h>

#include "generator/passes/plan.hpp"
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
  if (parts.negation == Negation::by_carry) ports.push_back({true, false, "", "y_carry"});
  if (parts.negation == Negation::of_product) ports.push_back({true, false, "", "negate"});
  const std::string sum = range("SUM_WIDTH", widths.acc);
  ports.insert(ports.end(), {{true, false, sum, "addend"}, {false, false, sum, "sum"}});

  std::string comment = fmt::format("This module gives sum = addend + x {}.",
                                    parts.negation == Negation::by_carry ? "(y + y_carry)" : "y");
  if (parts.negation == Negation::of_product)
    comment += " With `negate`, it subtracts the product.";
  if (const int clocks = parts.loop.shape.product_registers; clocks > 0) {
    comment += fmt::format(" The factors come {} enabled clock{} before the addend.", clocks,
                           clocks > 1 ? "s" : "");
  }
  return comment_lines(comment, 0) + module_head(name, parameters, ports);
}

struct Signal {
  std::string name;
  std::string type{};  ///< This goes between `reg` and the name.
};

// Registers the signals as they are in the stage before.
std::string stage_of(const Parts& parts, const std::vector<Signal>& signals, int stage) {
  std::string text;
  std::string loads;
  for (const auto& [name, type] : signals) {
    text += fmt::format("  reg {}{};\n", type, in_stage(name, stage));
    loads += fmt::format("{} <= {};\n", in_stage(name, stage), in_stage(name, stage - 1));
  }
  // A block must be free to take its registers, and a chain of those never has three.
  return text + parts.clocked(loads, parts.keeps_registers() && (!parts.spec.dsp || stage > 2));
}

// The spare low bit keeps synthesis from merging the adders of a cascade into full adders, and from
// moving a sum into a block that it does not fit.
std::string last_adder(const Parts& parts, const std::string& product, const std::string& carry) {
  if (technology_for(parts.spec).adders == AdderStyle::chain &&
      (parts.spec.dsp || parts.loop.is_cascade())) {
    return "  // The spare low bit keeps this adder a carry chain of its own.\n" +
           statement_lines(fmt::format("wire [SUM_WIDTH:0] chain = {{addend, 1'b1}} + {{{}, {}}};",
                                       product, carry.empty() ? "1'b0" : carry)) +
           "  wire unused_low = chain[0];\n  assign sum = chain[SUM_WIDTH:1];\n";
  }
  if (carry.empty()) return fmt::format("  assign sum = addend + {};\n", product);
  return fmt::format("  assign sum = addend + {} + {{{{(SUM_WIDTH-1){{1'b0}}}}, {}}};\n", product,
                     carry);
}

// Only cells can be divided by registers. Here they follow the product, and a synthesiser that
// retimes may move them into it.
std::string adder_behind(const Parts& parts, bool has_carry) {
  std::vector<Signal> signals = {{"product", "[SUM_WIDTH-1:0] "}};
  if (has_carry) signals.push_back({"carry"});
  const int last = parts.loop.shape.product_registers;
  std::string text;
  for (int stage = 1; stage <= last; ++stage) text += stage_of(parts, signals, stage);
  return text +
         last_adder(parts, in_stage("product", last), has_carry ? in_stage("carry", last) : "");
}

// Yosys narrows a product whose operand repeats its sign, and then spoils its wider register.
bool loses_signs(const Parts& parts) {
  return parts.spec.dsp && parts.loop.job == LoopJob::dots && entries_repeat_signs(parts.spec) &&
         technology_for(parts.spec).dsp.loses_wide_registers;
}

// These are the parts of a DSP block: a pre-adder, a multiplier and a post-adder, each of which may
// have its register. Every word is exactly as wide as its value, as Yosys needs it to be.
std::string multiplied(const Parts& parts) {
  const bool has_pre_adder = parts.negation == Negation::by_carry;
  const std::string y = has_pre_adder ? "digit" : "y";
  std::string text = fmt::format("  localparam integer PRODUCT = X_WIDTH + Y_WIDTH{};\n",
                                 has_pre_adder ? " + 1" : "");
  if (has_pre_adder) {
    text +=
        "  wire signed [Y_WIDTH:0] digit = $signed({y[Y_WIDTH-1], y})\n      + "
        "$signed({{Y_WIDTH{1'b0}}, y_carry});\n";
  }
  std::vector<Signal> beside;
  if (parts.negation == Negation::of_product) beside.push_back({"negate"});
  const auto with_those = [&](std::vector<Signal> signals) {
    signals.insert(signals.end(), beside.begin(), beside.end());
    return signals;
  };
  const int last = parts.loop.shape.product_registers;
  const int first = last > 1 ? 1 : 0;
  if (first > 0)
    text +=
        stage_of(parts,
                 with_those({{"x", "signed [X_WIDTH-1:0] "},
                             {y, has_pre_adder ? "signed [Y_WIDTH:0] " : "signed [Y_WIDTH-1:0] "}}),
                 1);
  const std::string product = in_stage("product", first);
  const std::string value = in_stage("x", first) + " * " + in_stage(y, first);
  std::vector<Signal> held = {{"product", "signed [PRODUCT-1:0] "}};
  std::string wide =
      fmt::format("{{(SUM_WIDTH-PRODUCT){{{0}[PRODUCT-1]}}}}, {0}", in_stage("product", last));
  if (last > 0 && loses_signs(parts)) {
    held = {{"product", "[PRODUCT-2:0] "}, {"sign"}};
    wide = fmt::format("{{(SUM_WIDTH-PRODUCT+1){{{}}}}}, {}", in_stage("sign", last),
                       in_stage("product", last));
    text += fmt::format(
        "  // The sign has its own register, since Yosys would lose it from one inside a block.\n"
        "  wire signed [PRODUCT-1:0] whole = {};\n  wire [PRODUCT-2:0] {} = whole[PRODUCT-2:0];\n"
        "  wire {} = whole[PRODUCT-1];\n",
        value, product, in_stage("sign", first));
  } else {
    text += fmt::format("  wire signed [PRODUCT-1:0] {} = {};\n", product, value);
  }
  for (int stage = first + 1; stage <= last; ++stage)
    text += stage_of(parts, with_those(held), stage);
  text += statement_lines(fmt::format("wire signed [SUM_WIDTH-1:0] wide = {{{}}};", wide));
  if (parts.adds_in_block()) return text + "  assign sum = $signed(addend) + wide;\n";
  if (beside.empty()) return text + last_adder(parts, "wide", "");
  const std::string negate = in_stage("negate", last);
  return text + fmt::format("  wire [SUM_WIDTH-1:0] term = wide ^ {{SUM_WIDTH{{{}}}}};\n", negate) +
         last_adder(parts, "term", negate);
}

std::string body_of(const Parts& parts, const ClockedNetlist& cells, NetlistWriter& writer) {
  switch (multiplier_style(parts.spec, parts.loop)) {
    case MultiplierStyle::single_bit: return one_bit_product + adder_behind(parts, true);
    case MultiplierStyle::multiplied: return multiplied(parts);
    case MultiplierStyle::flexible_rows:
      return fmt::format(booth_product, parts.negation == Negation::by_carry ? "y_carry" : "1'b0") +
             adder_behind(parts, false);
    case MultiplierStyle::cells: break;
  }
  return fmt::format(
      "{}  localparam integer SUM_WIDTH = {};\n  wire [SUM_WIDTH-1:0] product;\n  wire "
      "carry;\n{}\n{}",
      parts.spec.dsp ? ""
                     : "  // A negative row is a complement and a carry. The last adder takes the "
                       "first row's.\n",
      parts.widths.acc.count(), last_adder(parts, "product", "carry"),
      writer.statements(cells.netlist));
}

}  // namespace

std::string multiplier_module(const Parts& parts, const std::string& name,
                              const ClockedNetlist& cells, NetlistWriter& writer) {
  const bool is_fixed = multiplier_style(parts.spec, parts.loop) == MultiplierStyle::cells;
  return head_of(parts, name, is_fixed) + body_of(parts, cells, writer) + "endmodule\n";
}

}  // namespace quatrot::loop_text
