#include <fmt/format.h>

#include "quatrot/generate.hpp"
#include "sim/cosim/connections.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/lint.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

/// Why the text is refused; empty if it is not.
template <class Check>
std::string refusal_of(const Check& check) {
  try {
    check();
  } catch (const cosim::RefusedText& refusal) {
    return refusal.what();
  }
  return {};
}

/// The body is on line 4.
std::string lint_refusal(std::string_view body) {
  const std::string verilog = fmt::format(
      "/* verilator lint_off WIDTH */ /* verilator lint_off IMPLICIT */\n"
      "module part #(parameter N = 5) (input [N-1:0] x, output [N-1:0] y); assign y = x; "
      "endmodule\n"
      "module top (input clk, input [3:0] a, b, input [4:0] c, output [4:0] y);\n{}\nendmodule\n",
      body);
  return refusal_of([&] { cosim::lint({.verilog = verilog, .top = "top"}); });
}

void check_silent(const std::string& options) {
  INFO(options);
  const Spec spec = spec_of(options);
  cosim::VerilogSource design{.verilog = generate(spec), .top = spec.name};
  if (spec.interface == Interface::axis) design.parameters = {"USER_WIDTH=37"};
  CHECK(refusal_of([&] { cosim::lint(design); }) == "");
}

TEST_CASE("tokens that tools read in different ways are refused with their line") {
  for (const auto& [text, what] : std::vector<std::array<std::string, 2>>{
           {"`ifdef SYNTHESIS", "the directive `ifdef"},
           {"`include \"a.v\"", "the directive `include"},
           {"\"//\" `undef A", "the directive `undef"},
           {"wire \\a//b ; `define A", "the directive `define"},
           {"// synopsys translate_off", "translate_off"},
           {"/* Synthesis FULL_CASE */", "full_case"},
           {"(* keep, parallel_case *)", "parallel_case"},
           {"always @(a or b)", "a sensitivity list"},
           {"always @ a", "a sensitivity list"},
           {"module m; m again ();", "a module that instantiates itself"},
           {"module m; if (N) m #(N-1) again ();", "a module that instantiates itself"},
           {"force a = 0;", "the keyword force"},
           {"// a \\\nwire b;", "a comment that ends in a backslash"},
           {"// a\rwire b;", "a carriage return"},
           {"/*/", "a comment without an end"},
           {std::string("a\0b", 3), "a null byte"},
           {"inner.state <= 0;", "a dotted name for state"},
           {"assign a = row[2] /**/ . sum;", "a dotted name for sum"},
           {"assign a = \\inner .b;", "a dotted name for b"},
           {"assign #25 a = b;", "a delay"},
           {"wire [3:0] #(1, 2) a = b;", "a delay"},
           {"a <= #0.5 b;", "a delay"},
           {"and #(1) gate (a, b, c);", "a delay"},
           {"module m; initial begin : m #(1) a = b; end", "a delay"}}) {
    const std::string lines = "\n/*\n*/ " + text;
    CHECK(contains(refusal_of([&] { cosim::plain_verilog(lines); }), "line 3 has " + what));
  }
}

TEST_CASE("only the comments of plain Verilog are changed") {
  CHECK(cosim::plain_verilog("a /* `if\n*/ b // \"\r\n@(*) @(posedge c)") ==
        "a       \n   b      \n@(*) @(posedge c)");
  const std::string plain =
      "`timescale 1 ns / 1 ps\nmodule m #(parameter real A = 1.5); endmodule module n; wire n; m "
      "#(2) u (.a(\\b.c ), .d());\n"
      "(* src = \"a.v:1\" *) cell #(.A(1)) v (); initial $display(\"a.b #1 \\\" `c\"); endmodule";
  CHECK(cosim::plain_verilog(plain) == plain);
}

TEST_CASE("every expression on a port is sized, and nothing else") {
  CHECK(cosim::with_sized_connections("module m (a); m #(.N(a+1)) u (.a(a+b), .b(), .c(c[a+1])),"
                                      " v [1:0] ({a, b}, , (* k *) -a, f(a, b), '0); m w (") ==
        "module m (a); m #(.N(a+1)) u (.a({$bits(a+b){1'b0}}), .b(), .c(c[a+1])), v [1:0] "
        "({a, b}, , (* k *) {$bits(-a){1'b0}}, {$bits(f(a, b)){1'b0}}, '0); m w (");
}

TEST_CASE("what takes elaboration to find is refused with its line, whatever a comment waives") {
  for (const auto& [body, what] : std::vector<std::array<std::string, 2>>{
           {"part u (.x(a + b), .y(y));", "a 4-bit connection to the 5-bit port x"},
           {"part u (c, y), v (-a, );", "a 4-bit connection to the 5-bit port x"},
           {"part u (.x(a), .y(y));", "a 4-bit connection to the 5-bit port x"},
           {"part #(4) u (.x(a), .y(y));", "a 5-bit connection to the 4-bit port y"},
           {"part #(40) u (.x(a * b - 1), .y());", "a 32-bit connection to the 40-bit port x"},
           {"assign typo = a[0];", "an implicit wire"},
           {"part #(1) u (.x(a[0]), .y(typo));", "an implicit wire"},
           {"reg r; assign y = r; always @(posedge clk) r = a[0];", "a blocking assignment"},
           {"assign y = c[5:1];", "a select out of range"}}) {
    CHECK(contains(lint_refusal(body), "line 4 has " + what));
  }
  CHECK(contains(lint_refusal("wire = ;"), "Verilator rejects the file:\n  %Error: unit.v:4:"));
  CHECK(lint_refusal("part u (.x(c + a), .y(y)), v ({1'b0, a} + b, );") == "");
}

TEST_CASE("generated units are not refused") {
  for (const char* options : {"--arch direct --round faithful", "--arch plain --interface axis",
                              "--squarers 2 --target asic", "--input normalize --target ice40"}) {
    check_silent(std::string("--width 7 ") + options);
  }
}

TEST_CASE("no kind of generated unit is refused" * doctest::test_suite("long")) {
  int width = 0;
  for (const char* target : {"generic", "asic", "ice40"}) {
    for (const char* kind : {"--arch squarer", "--arch paper", "--arch direct", "--arch plain",
                             "--squarers 1", "--squarers 5"}) {
      for (const char* mode :
           {"--round even --interface axis", "--round exact --input unit", "--round faithful",
            "--round zero --overflow clamp --out-frac 1 --reset async-low"}) {
        check_silent(
            fmt::format("--width {} --target {} {} {}", 4 + width++ % 13, target, kind, mode));
      }
      if (!std::string_view(kind).starts_with("--arch")) continue;
      check_silent(fmt::format("--width 9 --input normalize --target {} {}", target, kind));
    }
  }
}

}  // namespace
}  // namespace quatrot::test
