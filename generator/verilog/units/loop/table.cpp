#include "generator/verilog/units/loop/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/verilog/text.hpp"

namespace quatrot::loop_text {
namespace {

char letter_of(Axis axis) { return "WABC"[static_cast<std::size_t>(axis)]; }

std::string product_text(const Sum& sum, const Term& term) {
  const auto component = [](Axis axis) { return axis == Axis::w ? '0' : letter_of(axis); };
  if (!sum.is_dot()) return fmt::format("q{} q{}", component(term.x), component(term.y));
  return term.x == Axis::w ? "0" : fmt::format("v{} rA{}", letter_of(term.x), letter_of(term.y));
}

std::string equation_of(const Sum& sum) {
  std::string terms;
  for (const Term& term : sum.terms) {
    terms += terms.empty() ? (term.is_minus ? "-" : "") : (term.is_minus ? " - " : " + ");
    terms += product_text(sum, term);
  }
  if (sum.is_doubled) terms = fmt::format("{}2 ({})", sum.adds_one ? "1 + " : "", terms);
  return fmt::format("{} = {}", sum.is_dot() ? "yA" : std::string("rA") + letter_of(sum.column),
                     terms);
}

std::string lines_of(const Sum& sum, int counter_bits, bool ends_table) {
  std::string text = comment_lines(equation_of(sum), 6);
  for (std::size_t i = 0; i < sum.terms.size(); ++i) {
    const Term& term = sum.terms[i];
    const bool is_last = i + 1 == sum.terms.size();
    const std::string label =
        is_last && ends_table ? "default:"
                              : fmt::format("{{{}, {}'d{}}}:", constant_of(sum), counter_bits, i);
    text += fmt::format("      {:14}term_at = {{{:6} {}, {}, {}}};\n", label,
                        term.is_minus ? "MINUS," : "PLUS,", letter_of(term.x), letter_of(term.y),
                        is_last ? "LAST" : "MORE");
  }
  return text;
}

}  // namespace

int term_bits(const Program& program) {
  return std::ranges::any_of(program, [](const Sum& sum) { return sum.terms.size() > 2; }) ? 2 : 1;
}

std::string program_table(const Parts& parts) {
  const Program& program = parts.program;
  std::vector<std::string> constants;
  std::string lines;
  for (const Sum& sum : program) {
    constants.push_back(fmt::format("{} = {}", constant_of(sum), constants.size()));
    lines += lines_of(sum, term_bits(program), &sum == &program.back());
  }
  return comment_lines(
             "Every row is made by this program. A is the row's own axis, counted from 1 as in q. "
             "B and C follow it in cyclic order, and W is the scalar. Each line is one term of a "
             "sum.") +
         fmt::format(R"(  localparam [1:0] W = 0, A = 1, B = 2, C = 3;
  localparam [1:0] {};
  localparam PLUS = 1'b0, MINUS = 1'b1, MORE = 1'b0, LAST = 1'b1;
  function [5:0] term_at(input [{}:0] address);
    case (address)
{}    endcase
  endfunction

  function [1:0] after(input [1:0] index);
    after = index == 1 ? 2'd2 : index == 2 ? 2'd3 : 2'd1;
  endfunction
  function [1:0] index_of(input [1:0] axis, input [1:0] a);
    index_of = axis == W ? 2'd0 : axis == A ? a : axis == B ? after(a) : after(after(a));
  endfunction

)",
                     fmt::join(constants, ", "), 1 + term_bits(program), lines);
}

}  // namespace quatrot::loop_text
