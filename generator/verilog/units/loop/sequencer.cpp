#include "generator/verilog/units/loop/sequencer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

#include "generator/verilog/core.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"
#include "generator/verilog/units/loop/table.hpp"

namespace quatrot::loop_text {
namespace {

std::string clock_enable(const Parts& parts) {
  if (parts.loop.shape.pauses) return "";
  const bool is_cascade = parts.loop.is_cascade();
  const std::string comment = fmt::format("  // Everything stands still while a result {}.\n",
                                          is_cascade ? "waits" : "is on offer");
  if (parts.registers_enable()) return comment + "  reg ce;\n";
  return comment + enable_wire(parts.spec,
                               is_cascade ? "m_axis_tready || !out_valid_q" : "!out_valid_q",
                               "out_valid_q");
}

std::string input_register(const Parts& parts, const Fields& inputs, const std::string& lets_go) {
  const bool has_flag = !parts.has_entries();
  return "  // The sample waits in these registers while the loop reads it.\n"
         "  reg has_sample, ready_q;\n  wire take = s_axis_tvalid && ready_q;\n" +
         fmt::format("  wire stays = take || (has_sample && !{});\n",
                     parts.enable().empty() ? lets_go : "(" + lets_go + ")") +
         reset_block(parts.spec, "      {has_sample, ready_q} <= 2'b00;\n",
                     "      {has_sample, ready_q} <= {stays, !stays};\n") +
         "  assign s_axis_tready = ready_q;\n  reg [USER_WIDTH:0] side;\n" +
         (has_flag ? "  reg entry_overflow;\n" : "") + declare_fields("reg", inputs) +
         always_head(false) + "    if (take) begin\n" +
         "      side <= {s_axis_tuser, s_axis_tlast};\n" +
         (has_flag ? "      entry_overflow <= matrix_overflow;\n" : "") +
         statement_lines(fmt::format("{{{}}}", packed_fields(inputs)), 6) +
         statement_lines(fmt::format("<= {{{}}};", packed_fields(inputs, "_in")), 10) +
         "    end\n  end\n\n";
}

// These are lines of the block that resets the control, and the wires that they read.
struct Control {
  std::string registers{};
  std::string wires{};
  std::string on_reset{};
  std::string updates{};
  std::string unreset{};  // These lines are in a block of their own.

  void declare(const std::string& range, const std::string& name, const std::string& comment) {
    registers += fmt::format("  reg {}{}{};{}{}\n", range, range.empty() ? "" : " ", name,
                             comment.empty() ? "" : "  // ", comment);
  }
  void add_register(const std::string& range, const std::string& name, const std::string& first,
                    const std::string& update, const std::string& comment = "") {
    declare(range, name, comment);
    on_reset += fmt::format("      {} <= {};\n", name, first);
    updates += statement_lines(update, 6);
  }
  // A pause clears these counters, which then need no reset.
  void add_counter(const Parts& parts, const std::string& range, const std::string& name,
                   const std::string& update, const std::string& comment = "") {
    if (!parts.loop.shape.pauses) return add_register(range, name, "0", update, comment);
    declare(range, name, comment);
    unreset += update + "\n";
  }
  void add_wire(const std::string& name, const std::string& value) {
    wires += statement_lines(fmt::format("wire {} = {};", name, value));
  }
};

// No sum ends in its first clock, so a flag that ends one needs no test that a term is added.
void count_terms(Parts& parts, Control& control) {
  const char* const last_term = parts.has_digits() ? "ends_pass" : "ends_sum";
  const int bits = term_bits(parts.program);
  control.add_counter(
      parts, fmt::format("[{}:0]", bits - 1), "term",
      fmt::format("term <= adds && !{0} ? term + {1}'d1 : {1}'d0;", last_term, bits));
  // Yosys drops a bare inversion from the select of a block's addend.
  if (parts.accumulates_in_block())
    control.add_wire("starts_sum", parts.loop.shape.pauses ? "adds && term == 0" : "term == 0");
  if (parts.has_entries()) {
    control.wires += fmt::format(
        "  wire is_minus, {0};\n  wire [1:0] first_axis, second_axis;\n"
        "  assign {{is_minus, first_axis, second_axis, {0}}} = term_at({{sum, term}});\n",
        last_term);
  } else {
    control.add_wire(last_term, "term[1]");
  }
}

void count_digits(Parts& parts, Control& control) {
  const LoopWidths& widths = parts.widths;
  const std::string most = parts.expressions.text(widths.digits_of_any);
  control.registers +=
      parts.spec.parameterised() || widths.digits_of_any.count() == 1
          ? fmt::format("  localparam integer PLACE = {0} > 1 ? $clog2({0}) : 1;\n", most)
          : fmt::format("  localparam integer PLACE = $clog2({});\n", most);
  control.add_counter(parts, "[PLACE-1:0]", "place",
                      parts.loop.shape.pauses
                          ? "if (!adds || ends_pass) place <= adds ? place + 1'b1 : 0;"
                          : "if (ends_pass) place <= is_top_digit ? 0 : place + 1'b1;",
                      "This counts the digits.");
  const auto top = [&](const char* name, const Expression& digits) {
    return parts.expressions.text(named(name, digits - 1)) + "[PLACE-1:0]";
  };
  const bool differ = parts.has_entries() && parts.has_dots() &&
                      !parts.are_equal(widths.entry_digits, widths.dot_digits);
  control.add_wire("is_top_digit", differ ? fmt::format("place == (sum == Y_A ? {} : {})",
                                                        top("DOT_TOP", widths.dot_digits),
                                                        top("Q_TOP", widths.entry_digits))
                                          : "place == " + top("TOP_DIGIT", widths.digits_of_any));
  control.add_wire("ends_sum", "ends_pass && is_top_digit");
}

// Returns the flag of the clock that finishes a row.
std::string count_sums(Parts& parts, Control& control) {
  std::string finishes = parts.loop.shape.pauses ? "stores" : "ends_sum";
  if (!parts.has_entries()) return finishes;
  if (parts.divides()) {
    control.add_register("", "is_norm", "1'b1", fmt::format("if ({}) is_norm <= ends;", finishes),
                         "The first sum is |q|^2, which is R_AA with no term subtracted.");
    control.add_wire("subtracts", "is_minus && !is_norm");
    control.add_wire("ends_entry", finishes + " && !is_norm");
    if (parts.loop.shape.dividers > 0) control.add_wire("ends_norm", "ends_sum && is_norm");
    finishes = "ends_entry";
  }
  control.add_register("[1:0]", "sum", "R_AA", "sum <= next_sum;");
  if (parts.loop.shape.dividers > 0)
    control.add_wire("ends_off_diagonal", "ends_sum && sum != R_AA");
  control.add_wire("ends_row", finishes + " && sum == " + constant_of(parts.program.back()));
  control.wires += statement_lines(
      fmt::format("wire [1:0] next_sum = ends_row ? R_AA : {} ? sum + 2'd1 : sum;", finishes));
  return "ends_row";
}

void count_rows(const Parts& parts, Control& control, const std::string& ends_row) {
  if (parts.loop.lanes() > 1) {
    control.wires += fmt::format("  assign ends = {};\n", ends_row);
  } else if (parts.has_entries()) {
    control.add_register("[1:0]", "row", "1", "if (ends_row) row <= after(row);",
                         "This is the axis A.");
    control.wires += "  assign ends = ends_row && row == 3;\n";
  } else {
    control.add_register("[1:0]", "row", "0",
                         fmt::format("if ({}) row <= ends ? 2'd0 : row + 2'd1;", ends_row));
    control.wires += parts.loop.is_cascade()
                         ? "  assign ends = row[1];\n"
                         : fmt::format("  assign ends = {} && row[1];\n", ends_row);
  }
}

void pause_for_stores(const Parts& parts, Control& control) {
  const std::string states = parts.divides() ? "adds, divides, stores" : "adds, stores";
  control.registers += fmt::format("  reg {};  // With none of these, the loop is idle.\n", states);
  control.on_reset += fmt::format("      {{{}}} <= 0;\n", states);
  control.add_wire("starts", fmt::format("has_sample && !out_valid_q && {{{}}} == 0", states));
  control.updates += "      adds <= starts || (adds && !ends_sum) || (stores && !ends);\n";
  if (!parts.divides()) {
    control.updates += "      stores <= adds && ends_sum;\n";
    return;
  }
  control.wires += "  wire is_divided;\n";
  const char* const is_entry = parts.has_dots() ? "!is_norm && sum != Y_A" : "!is_norm";
  control.add_wire("is_entry", is_entry);
  control.updates +=
      "      divides <= (adds && ends_sum && is_entry) || (divides && !is_divided);\n"
      "      stores <= (adds && ends_sum && !is_entry) || is_divided;\n";
}

void rest_for_divider(const Parts& parts, Control& control) {
  const int bits = std::bit_width(static_cast<unsigned>(parts.loop.rests));
  control.add_register(
      fmt::format("[{}:0]", bits - 1), "rested", "0",
      fmt::format(
          "if (ends_sum) rested <= 0; else if (has_sample && !adds) rested <= rested + {}'d1;",
          bits),
      "Each sum waits, so that the divider is free for it.");
  control.add_wire("adds", fmt::format("has_sample && rested == {}", parts.loop.rests));
}

void wait_for_entries(Parts& parts, Control& control) {
  if (parts.loop.rests > 0) return rest_for_divider(parts, control);
  std::vector<std::string> under_way;
  for (int stage = 1; stage <= parts.loop.waits; ++stage)
    under_way.push_back(parts.delayed("ends_sum", stage));
  if (under_way.empty()) return control.add_wire("adds", "has_sample");
  control.wires += "  // A dot product starts only when its last entry will be stored in time.\n";
  control.add_wire("waits", fmt::format(under_way.size() > 1 ? fmt::runtime("sum == Y_A && ({})")
                                                             : fmt::runtime("sum == Y_A && {}"),
                                        fmt::join(under_way, " || ")));
  control.add_wire("adds", "has_sample && !waits");
}

std::string method_text(const Parts& parts) {
  if (parts.loop.is_cascade()) return parts.loop.lanes() > 1 ? "" : "Each clock takes one row.";
  std::string text = "Each clock adds one term.";
  if (parts.has_digits()) {
    text =
        "The loop multiplies as on paper. For each digit of the second factors, from the lowest "
        "up, it makes a pass through the terms of the sum, and then shifts the sum right.";
  }
  return text + (parts.loop.shape.pauses ? " One more clock stores the result." : "");
}

}  // namespace

std::string intake(Parts& parts, const Fields& inputs) {
  const std::string lets_go = parts.enable().empty() ? "ends" : "ce && ends";
  const std::string text = input_lanes(inputs, parts.loop.has_input_register ? "_in" : "") +
                           "  wire ends;\n  reg out_valid_q;\n" + clock_enable(parts) + "\n";
  if (parts.loop.has_input_register) return text + input_register(parts, inputs, lets_go);
  return text +
         "  // The source holds its sample until s_axis_tready, so no register takes it.\n"
         "  wire has_sample = s_axis_tvalid;\n"
         "  wire [USER_WIDTH:0] side = {s_axis_tuser, s_axis_tlast};\n" +
         (parts.has_entries() ? "" : "  wire entry_overflow = matrix_overflow;\n") +
         fmt::format("  assign s_axis_tready = {};\n\n", parts.loop.clocks == 1 ? "ce" : lets_go);
}

std::string sequencer(Parts& parts) {
  Control control;
  if (parts.loop.is_cascade()) {
    count_rows(parts, control, "has_sample");
  } else {
    count_terms(parts, control);
    if (parts.has_digits()) count_digits(parts, control);
    count_rows(parts, control, count_sums(parts, control));
    parts.loop.shape.pauses ? pause_for_stores(parts, control) : wait_for_entries(parts, control);
  }
  return comment_lines(method_text(parts)) + control.registers + control.wires +
         (control.updates.empty()
              ? ""
              : reset_block(parts.spec, control.on_reset, control.updates, parts.enable())) +
         (control.unreset.empty() ? "" : parts.clocked(control.unreset));
}

}  // namespace quatrot::loop_text
