#include "generator/verilog/units/loop/sums.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/units/loop/multiplier.hpp"
#include "generator/units/loop/rounding.hpp"
#include "generator/verilog/units/loop/bias.hpp"
#include "generator/verilog/units/loop/division.hpp"
#include "generator/verilog/units/loop/operands.hpp"

namespace quatrot::loop_text {
namespace {

class Lane {
 public:
  Lane(Parts& parts, int lane, std::string multiplier)
      : parts_(parts), lane_(lane), multiplier_(std::move(multiplier)) {}

  std::string text() {
    if (parts_.loop.lanes() > 1) text_ = fmt::format("  // This lane makes row {}.\n", lane_);
    text_ += start_.text;
    std::string finished = parts_.loop.is_cascade()        ? cascade()
                           : parts_.accumulates_in_block() ? block_accumulator()
                                                           : accumulator();
    if (parts_.loop.shape.registers_total && !parts_.accumulates_in_block()) {
      text_ += fmt::format("  reg {} {};\n", parts_.range(sum_width()), own("finished")) +
               parts_.clocked(fmt::format("{} <= {};\n", own("finished"), finished));
      finished = own("finished");
    }
    text_ += "\n";
    if (parts_.has_entries()) entry_total(finished);
    if (parts_.has_dots() && !shares_rounding(parts_.spec, parts_.loop))
      declare_total("dot", parts_.program.back(), slice_of(finished, parts_.program.back()));
    text_ += fmt::format("  wire unused_{} = &{{1'b0, {}}};\n", own("sum"), finished);
    return text_ + (parts_.divides() ? division(parts_) : "") + "\n";
  }

 private:
  [[nodiscard]] std::string own(const std::string& stem) const {
    return stem + lane_suffix(parts_.loop, lane_);
  }
  [[nodiscard]] Expression sum_width() const { return widths_.acc + widths_.low; }

  void multiply_add(const std::string& name, const Operands& operands, const std::string& addend,
                    const std::string& sum) {
    Connections parameters;
    if (multiplier_style(parts_.spec, parts_.loop) != MultiplierStyle::cells) {
      parameters = {{"X_WIDTH", parts_.expressions.text(widths_.factor)},
                    {"Y_WIDTH", parts_.expressions.text(widths_.digit)},
                    {"SUM_WIDTH", parts_.expressions.text(widths_.acc)}};
    }
    Connections pins;
    if (parts_.loop.shape.product_registers > 0) pins = {{"clk", "clk"}, {"ce", "ce"}};
    pins.insert(pins.end(), operands.pins.begin(), operands.pins.end());
    pins.insert(pins.end(), {{"addend", addend}, {"sum", sum}});
    text_ += fmt::format("  wire {} {};\n", parts_.range(widths_.acc), sum) +
             instance_lines(multiplier_, parameters, name, pins);
  }

  std::string cascade() {
    std::string sum = start_.name;
    for (int column = 0; column < 3; ++column) {
      const Operands operands = cascade_operands(parts_, lane_, column);
      const std::string addend = std::exchange(sum, own(fmt::format("added{}", column)));
      text_ += operands.text;
      multiply_add(own(fmt::format("multiply{}", column)), operands, addend, sum);
    }
    return sum;
  }

  std::string block_accumulator() {
    const Operands operands = term_operands(parts_, lane_);
    const std::string range = parts_.range(widths_.acc);
    text_ += operands.text +
             "\n  // A DSP block chooses its addend, and keeps the finished sum for a clock.\n" +
             fmt::format("  reg {} {};\n", range, own("acc")) +
             statement_lines(fmt::format("wire {} {} = {} ? {} : {};", range, own("addend"),
                                         parts_.at_adder("starts_sum"), start_.name, own("acc")));
    multiply_add(own("multiply"), operands, own("addend"), own("added"));
    text_ += parts_.clocked(fmt::format("{} <= {};\n", own("acc"), own("added")));
    return own("acc");
  }

  // Returns the wire that holds a sum when it is finished.
  std::string accumulator() {
    const Operands operands = term_operands(parts_, lane_);
    const std::string acc = own("acc");
    text_ += operands.text + "\n";
    if (parts_.has_digits()) {
      text_ += "  // `acc` is the top of the sum, and `low` takes the bits that leave it.\n" +
               fmt::format("  reg {} {};\n", parts_.range(widths_.low), own("low"));
    }
    text_ += fmt::format("  reg {} {};\n", parts_.range(widths_.acc), acc);
    multiply_add(own("multiply"), operands, acc, own("added"));
    const std::string both = fmt::format("{{{}, {}}}", acc, own("low"));
    const bool pauses = parts_.loop.shape.pauses;
    std::string body = pauses ? "if (!adds)"
                              : fmt::format("if (!{} || {})", parts_.at_adder("adds"),
                                            parts_.at_adder("ends_sum"));
    body += fmt::format(" {} <= {};\n", acc, start_.name);
    if (parts_.divides() && pauses) body = division_step(both) + "else " + body;
    if (parts_.has_digits()) {
      text_ += fmt::format("  wire signed {} {} = {{{}, {}}};\n", parts_.range(sum_width()),
                           own("whole"), own("added"), own("low"));
      body += fmt::format("else if ({}) {} <= {} >>> DIGIT;\n", parts_.at_adder("ends_pass"), both,
                          own("whole"));
    }
    text_ += parts_.clocked(body + fmt::format("else {} <= {};\n", acc, own("added")));
    if (!parts_.has_digits()) return pauses ? acc : own("added");
    if (!pauses) return own("whole");
    text_ += fmt::format("  wire {} {} = {};\n", parts_.range(sum_width()), own("finished"), both);
    return own("finished");
  }

  std::string division_step(const std::string& both) {
    text_ += "  wire [2*WIDTH+1:0] remainder;\n";
    const Expression start = start_of(parts_.program.front());
    return fmt::format("if (divides) {} <= {{{{(ACC+LOW-2*WIDTH-2){{1'b0}}}}, remainder}}{};\n",
                       both, start == 0 ? "" : " << " + parts_.expressions.term(start));
  }

  // A sum that has fewer digits, or that is read before its last shift, does not fill `low`.
  [[nodiscard]] Expression start_of(const Sum& sum) const {
    if (!parts_.has_digits()) return 0;
    const Expression unfilled = parts_.are_equal(widths_.digits(sum), widths_.digits_of_any)
                                    ? 0
                                    : widths_.digits_of_any - widths_.digits(sum);
    const Expression start = (unfilled + int{!parts_.loop.shape.pauses}) * widths_.digit;
    return unfilled == 0 ? start : named(sum.is_dot() ? "DOT_START" : "Q_START", start);
  }

  std::string slice_of(const std::string& finished, const Sum& sum, int less = 0) {
    return fmt::format("{}[{}+:{}]", finished, parts_.expressions.index(start_of(sum)),
                       parts_.expressions.index(widths_.total(sum) - less));
  }

  void declare_total(const char* stem, const Sum& sum, const std::string& value) {
    text_ += statement_lines(
        fmt::format("wire signed {} {} = {};", parts_.range(widths_.total(sum)), own(stem), value));
  }

  void entry_total(const std::string& finished) {
    const Sum& diagonal = parts_.program.front();
    std::string value = slice_of(finished, diagonal);
    if (parts_.loop.shape.doubles) {
      const Expression half = entry_half(parts_);
      text_ +=
          comment_lines(half == 0 ? "" : "A doubled sum gets back the bit that its bias lost.");
      const std::string doubled = fmt::format("{{{}, {}}}", slice_of(finished, diagonal, 1),
                                              half == 0 ? "1'b0" : "HALF[0]");
      std::vector<std::string> plain;
      if (!diagonal.is_doubled) plain.push_back(parts_.rounds_sum(diagonal));
      if (shares_rounding(parts_.spec, parts_.loop))
        plain.push_back(parts_.rounds_sum(parts_.program.back()));
      const std::string is_plain = plain.size() > 1 ? "(" + plain[0] + " || " + plain[1] + ")"
                                   : plain.empty()  ? ""
                                                    : plain[0];
      value = is_plain.empty() ? doubled : fmt::format("{} ? {} : {}", is_plain, value, doubled);
    }
    if (diagonal.adds_one && parts_.has_digits()) {
      declare_total("terms", diagonal, value);
      text_ += statement_lines(
          fmt::format("wire [2*WIDTH+1:2*FRAC] {} = {}[2*WIDTH+1:2*FRAC] + ({} ? 1 : 0);",
                      own("integer_part"), own("terms"), parts_.rounds_sum(diagonal)));
      value = fmt::format("{{{}, {}[2*FRAC-1:0]}}", own("integer_part"), own("terms"));
    }
    declare_total("total", diagonal, value);
  }

  Parts& parts_;
  const LoopWidths& widths_ = parts_.widths;
  int lane_;
  std::string multiplier_;
  Start start_ = start_of_sums(parts_, lane_);
  std::string text_;
};

}  // namespace

std::string lane_of_sums(Parts& parts, int lane, const std::string& multiplier) {
  return Lane(parts, lane, multiplier).text();
}

}  // namespace quatrot::loop_text
