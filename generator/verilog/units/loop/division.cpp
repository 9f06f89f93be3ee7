#include "generator/verilog/units/loop/division.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "generator/verilog/text.hpp"

namespace quatrot::loop_text {

namespace {

constexpr const char* step_module =
    R"(// This is one step of a division that does not restore. It doubles the remainder, and moves it
// towards zero by the divisor. The signs of the remainders are the bits of the quotient.
module {}_divide_step #(
    parameter integer N = 1
) (
    input  wire [N:0]   remainder,
    input  wire [N-1:0] divisor,
    output wire [N:0]   next
);
  wire is_positive = !remainder[N];
  assign next = {{remainder[N-1:0], is_positive}} + ({{1'b0, divisor}} ^ {{(N+1){{is_positive}}}});
endmodule
)";

constexpr const char* in_accumulator =
    R"(  // The remainder stays in `total`. Its signs shift in behind a 1, which tells when there are
  // enough.
  reg [2*WIDTH:0] norm;
  reg [OUT_FRAC+1:0] quotient;
{}  assign is_divided = divides && quotient[OUT_FRAC+1];
  always @(posedge clk) begin
    if (stores && is_norm) norm <= total[2*WIDTH:0];
    quotient <= divides ? {{quotient[OUT_FRAC:0], !total[2*WIDTH+1]}} : 1;
  end
  wire is_zero = norm == 0;
  wire is_negative = !quotient[OUT_FRAC+1] || (invalid && sum != R_AA);
)";

std::string step_instance(const Parts& parts, const std::string& suffix,
                          const std::string& remainder, const std::string& next) {
  return instance_lines(parts.spec.name + "_divide_step", {{"N", "2 * WIDTH + 1"}},
                        "divide" + suffix,
                        {{"remainder", remainder}, {"divisor", "norm" + suffix}, {"next", next}});
}

// Adds the slices of its signs to `quotient`.
std::string divider(Parts& parts, int index, std::vector<std::string>& quotient) {
  const int bits = quotient_bits(parts.spec);
  const int first = index * parts.loop.divider_clocks;
  const int end = std::min(bits, first + parts.loop.divider_clocks);
  const int stage = parts.loop.sum_stage();
  const std::string n = std::to_string(index);
  const std::string loads = parts.delayed("ends_entry", stage + first);
  std::string text = fmt::format(
      "\n  // Divider {0} finds bits {1} to {2} of the quotient.\n"
      "  reg [2*WIDTH+1:0] remainder{0};\n"
      "  reg [2*WIDTH:0] norm{0};\n  wire [2*WIDTH+1:0] next{0};\n",
      n, bits - 1 - first, bits - end);
  text += step_instance(parts, n, "remainder" + n, "next" + n);
  std::string sign = fmt::format("!remainder{}[2*WIDTH+1]", n);
  if (end == bits) quotient.push_back(sign);
  std::string body = fmt::format("remainder{0} <= {1} ? {2} : next{0};\n", n, loads,
                                 index == 0 ? "total" : fmt::format("next{}", index - 1));
  if (index == 0) {
    text += "  wire is_zero0 = norm0 == 0;\n";
    body += fmt::format("if ({}) norm0 <= total[2*WIDTH:0];\n", parts.delayed("ends_norm", stage));
    sign += fmt::format(" && !(is_zero0 && {})", parts.delayed("ends_off_diagonal", stage + 1));
  } else {
    text += fmt::format("  reg is_zero{};\n", n);
    body += fmt::format("if ({0}) {{is_zero{1}, norm{1}}} <= {{is_zero{2}, norm{2}}};\n", loads, n,
                        index - 1);
  }
  if (const int oldest = bits - 1 - first; oldest > 0) {
    text += fmt::format("  reg [{}:1] signs{};\n", oldest, n);
    body += shifted_in("signs" + n, oldest, sign) + "\n";
    quotient.insert(quotient.end() - int{end == bits},
                    fmt::format("signs{}[{}:{}]", n, oldest, std::max(1, bits - end)));
  }
  return text + parts.clocked(body, technology_for(parts.spec).has_shift_registers());
}

std::string in_dividers(Parts& parts) {
  std::string text =
      "  // Each divider hands its remainder on to the next. Its signs wait in a line, in which "
      "bit n is n\n  // clocks old, until the last is found.\n";
  std::vector<std::string> quotient;
  for (int index = 0; index < parts.loop.shape.dividers; ++index)
    text += divider(parts, index, quotient);
  return text + "\n" +
         statement_lines(
             fmt::format("wire [OUT_FRAC+1:0] quotient = {{{}}};", fmt::join(quotient, ", "))) +
         fmt::format("  wire is_zero = is_zero{};\n  wire is_negative = !quotient[OUT_FRAC+1];\n",
                     parts.loop.shape.dividers - 1);
}

}  // namespace

std::string division(Parts& parts) {
  return "\n" +
         comment_lines(
             "Each entry is divided by |q|^2. For a q of zero, every sign is positive and the "
             "quotient is 1. Off the diagonal, the first sign is then taken as negative, which "
             "gives 0.") +
         (parts.loop.shape.pauses
              ? fmt::format(in_accumulator, step_instance(parts, "", "total", "remainder"))
              : in_dividers(parts)) +
         "  wire signed [OUT_FRAC+2:0] ratio = {{2{is_negative}}, quotient[OUT_FRAC:0]} + 1'b1;\n";
}

std::string division_module(const Parts& parts) {
  return fmt::format(step_module, parts.spec.name);
}

}  // namespace quatrot::loop_text
