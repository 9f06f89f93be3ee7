// These cases check the emitted text, as the tools and a reader see it.
#include <fmt/format.h>

#include <random>
#include <set>

#include "generator/verilog/text.hpp"
#include "quatrot/model.hpp"
#include "support/output_file.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

using test::contains;
using test::random_options;
using test::verilog_of;

// Returns everything that the program prints about the unit `name`, saved as NAME.v.
Finished read_with(std::vector<std::string> tool, const std::string& name,
                   const std::string& verilog) {
  const ScratchFolder folder;
  write_file(folder.path() / (name + ".v"), verilog);
  tool.push_back(name + ".v");
  return run_process({.arguments = tool, .folder = folder.path()});
}

std::string complaints(const std::string& name, const std::string& verilog) {
  std::string text;
  for (const char* tool : {"verilator --lint-only -Wall", "iverilog -g2005 -Wall -o unit.vvp"}) {
    const Finished finished = read_with(test::words(tool), name, verilog);
    if (!finished.ok() || contains(finished.err, "arning")) text += tool + ("\n" + finished.err);
  }
  return text;
}

std::string yosys_cells(const std::string& verilog) {
  const Finished finished =
      read_with({"yosys", "-p",
                 "hierarchy -check -top quatrot; proc; flatten; opt_clean; check -assert; stat"},
                "quatrot", verilog);
  REQUIRE_MESSAGE(finished.ok(), finished.err);
  CHECK_FALSE(contains(finished.out, "Warning"));
  return finished.out.substr(finished.out.rfind("=== quatrot ==="));
}

// The header's command may be longer, so the search starts behind it.
std::string_view longest_line(std::string_view verilog) {
  std::string_view rest = verilog.substr(verilog.find("`default_nettype"));
  std::string_view longest;
  for (; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
    if (rest.find('\n') > longest.size()) longest = rest.substr(0, rest.find('\n'));
  }
  return longest;
}

void lint_random_units(unsigned seed, int count, int widest) {
  std::mt19937 random(seed);
  for (int i = 0; i < count; ++i) {
    const std::string options =
        (i % 3 == 2 ? test::random_rotator_options : random_options)(random, widest);
    CAPTURE(options);
    CHECK(complaints("quatrot", verilog_of(options)) == "");
  }
}

TEST_CASE("units are silent under Verilator's and Icarus's warnings") {
  for (const char* options :
       {"", "--width 21 --target asic --stages 0",  // Verilator inlines its adders.
        "--width 4 --out-width 2 --overflow clamp --target ice40 --stages 12", "--dsp --width 6",
        "--dsp --target xilinx --arch direct", "--target xilinx --width 8"}) {
    CAPTURE(options);
    CHECK(complaints("quatrot", verilog_of(options)) == "");
  }
  // The multipliers of this one span two stages, with no register.
  CHECK(complaints("quatrot", verilog_of("--width 12 --frac 7 --input normalize --target xilinx "
                                         "--out-width 2 --out-frac 0 --stages 1")) == "");
  lint_random_units(1, 12, 10);
}

TEST_CASE("serial units are silent too, and keep within the margin") {
  for (const char* options :
       {"", "--round exact --target ice40",
        "--op rotate --round zero --register both --target asic",
        "--input normalize --reset async-low",
        "--op rotate --input normalize --transpose --target ecp5",
        "--op rotate --round even --width 5 --out-width 12 --vector-width 40"}) {
    CAPTURE(options);
    const std::string verilog = verilog_of(std::string("--serial ") + options);
    CHECK(complaints("quatrot", verilog) == "");
    CHECK_MESSAGE(longest_line(verilog).size() <= 100, longest_line(verilog));
  }
  CHECK(contains(replaced(verilog_of("--serial"), "\n//            ", ""), "the source must hold"));
  CHECK_FALSE(contains(verilog_of("--serial --register inputs"), "must hold"));
}

TEST_CASE("many more units are silent" * doctest::test_suite("long")) {
  lint_random_units(2, 150, 12);
  lint_random_units(3, 20, 64);
}

TEST_CASE("a unit may have the name of one of its wires, or start like a directive") {
  for (const std::string name :
       {"lambda", "square", "b0", "verilator_dut", "synopsys_rot", "rot_", "rot__a"}) {
    CHECK(complaints(name, verilog_of("--width 4 --name " + name)) == "");
  }
  CHECK(test::mentions(test::error_of([] { verilog_of("--name WIDTH"); }),
                       {"--name 'WIDTH'", "parameter"}));
}

TEST_CASE("a unit passes lint beside a design that has a timescale, in either order") {
  const ScratchFolder folder;
  write_file(folder.path() / "top.v",
             "`timescale 1ns/1ps\nmodule top;\n  quatrot unit ();\nendmodule\n");
  const auto passes = [&](const std::string& verilog) {
    write_file(folder.path() / "unit.v", verilog);
    const std::string lint = "verilator --lint-only -Wno-PINMISSING ";
    return run_process({test::words(lint + "unit.v top.v"), folder.path()}).ok() &&
           run_process({test::words(lint + "top.v unit.v"), folder.path()}).ok();
  };
  CHECK(passes(verilog_of("--width 4 --target asic --interface axis")));
  CHECK_FALSE(passes(replaced(verilog_of("--width 4"), "lint_off TIME", "lint_on TIME")));
  const std::string timed = verilog_of("--width 4 --timescale 10ns/1ps");
  CHECK(contains(timed, "\n`timescale 10ns/1ps\n"));
  CHECK(passes(timed));
  for (const std::string bad : {"1ns", "1ps/1ns", "2ns/1ps", "1ns/1ps/1fs", "/"}) {
    CHECK_THROWS_WITH(verilog_of("--timescale " + bad), doctest::Contains("such as 1ns/1ps"));
  }
}

TEST_CASE("the lint check sees a planted warning") {
  const std::string verilog = replaced(verilog_of("--width 4"), "q1 + q2", "q1[1:0] + q2");
  CHECK(contains(complaints("quatrot", verilog), "WIDTH"));
}

TEST_CASE("only plain has multipliers, as Yosys reads it") {
  for (const char* options : {"", "--arch paper --round faithful --interface axis",
                              "--target asic --input unit", "--target ice40 --arch direct"}) {
    const std::string cells = yosys_cells(verilog_of(fmt::format("--width 5 {}", options)));
    CAPTURE(options);
    for (const char* cell : {"$mul", "$div", "$mod", "$pow"}) CHECK_FALSE(contains(cells, cell));
  }
  CHECK(contains(yosys_cells(verilog_of("--width 5 --arch plain")), "$mul"));
}

TEST_CASE("the header describes the unit, and its command gives the same bytes") {
  const std::string verilog = verilog_of("--stages 5 --round faithful --width 18 --out-width 12");
  for (const char* fact : {"Q2.16", "Q2.10", "Hamilton", "5 clocks", "less than 1 LSB",
                           "10 squarers, 0 multipliers, 25 additions"}) {
    CHECK(contains(verilog, fact));
  }
  CHECK(contains(verilog, "Logic lies between the inputs and the first registers"));
  const std::string deep = verilog_of("--width 4 --stages 16 --input unit --arch direct");
  for (const char* fact : {"inputs go straight into registers", "results come straight from",
                           "taken off r00, r11, r22."}) {
    CHECK(contains(replaced(deep, "\n//            ", ""), fact));
  }
  const std::string_view lead = "quatrot generate ";
  const std::size_t start = verilog.find(lead) + lead.size();
  CHECK(verilog_of(verilog.substr(start, verilog.find('\n', start) - start)) == verilog);
}

// Evaluates text such as "2 (q1 q2 - q0 q3)", up to the next comma or the end of the line.
int value_of(std::string_view text, const std::array<int, 4>& q) {
  int sum = 0;
  int term = 1;
  for (const std::string& word : test::words(text.substr(0, text.find_first_of(",\n")))) {
    if (word == "+" || word == "-") sum += std::exchange(term, word == "+" ? 1 : -1);
    if (const auto at = word.find('q'); at != std::string::npos) {
      const int component = q.at(word[at + 1] - '0');
      term *= word.ends_with("^2") ? component * component : component;
    }
  }
  return (text.starts_with("2 (") ? 2 : 1) * (sum + term);
}

TEST_CASE("the header gives the version, and equations that the model agrees with") {
  for (const char* options : {"--round exact", "--round exact --transpose"}) {
    const std::string verilog = verilog_of(options);
    CHECK(contains(verilog, "Generated by quatrot " QUATROT_VERSION "."));
    const Result expected = Model(test::spec_of(options))({2, 3, 5, 7});
    for (int i = 0; i < 9; ++i) {
      const std::string lead = fmt::format("r{}{} = ", i / 3, i % 3);
      const std::string value = verilog.substr(verilog.find(lead) + lead.size(), 50);
      CHECK(expected.r[i] == value_of(value, {2, 3, 5, 7}));
    }
  }
}

TEST_CASE("a rotator's header bounds the error of y, and states both rates of a kept matrix") {
  const auto header_of = [](const char* options) {
    return replaced(verilog_of(options), "\n//            ", "");
  };
  // Three entries are each half an LSB of 2^-14 off, and v reaches 2^15.
  CHECK(contains(header_of("--op rotate"), "at most 3.500 LSB from q v q*."));
  CHECK(contains(header_of("--op rotate --round floor --transpose --vector-width 14"),
                 "at most 2.500 LSB from q* v q."));
  CHECK(contains(header_of("--op rotate --out-width 34 --out-frac 28"), "at most 0.500 LSB"));
  const std::string kept = header_of("--op rotate --squarers 1");
  CHECK(contains(kept, "every clock while q stays the same"));
  CHECK(contains(kept, "stalls the input for 17 clocks"));
}

TEST_CASE("a rotator recodes each component of v once") {
  const std::string cells = verilog_of("--op rotate --target asic --stages 0");
  for (const char* name : {"v0", "v1", "v2"})
    CHECK(contains(cells, fmt::format("find_{}_carries", name)));
  const std::size_t multiplier = cells.find("module quatrot_multiply");
  CHECK_FALSE(contains(cells.substr(multiplier, cells.find("endmodule", multiplier) - multiplier),
                       "quatrot_carries"));
}

// Returns the first statement that has && and || within one pair of brackets.
std::string unbracketed_mixture(const std::string& verilog) {
  std::vector<std::set<char>> levels(1);
  std::size_t start = 0;
  for (std::size_t i = 0; i + 1 < verilog.size(); ++i) {
    const char mark = verilog[i];
    if (mark == '/' && verilog[i + 1] == '/') i = verilog.find('\n', i);
    if (mark == '(') levels.emplace_back();
    if (mark == ')') levels.pop_back();
    if (mark == ';') start = i + 1;
    if (mark == ';' || mark == '?' || mark == ',') levels.back().clear();
    if ((mark == '&' || mark == '|') && verilog[i + 1] == mark) levels.back().insert(mark);
    if (levels.back().size() == 2) return verilog.substr(start, verilog.find(';', i) - start);
  }
  return "";
}

TEST_CASE("&& and || never meet without brackets, and no name looks like a stage") {
  CHECK(unbracketed_mixture("a = b;c = d || e && f;") == "c = d || e && f");
  for (const char* options :
       {"", "--width 6 --target asic --interface axis --round even", "--squarers 5 --stages 8",
        "--op rotate --squarers 2", "--serial --input normalize --op rotate --register both"}) {
    const std::string verilog = verilog_of(options);
    CHECK_MESSAGE(unbracketed_mixture(verilog) == "", options);
    CHECK_FALSE(contains(verilog, " s1_s"));
  }
}

TEST_CASE("the header calls a format without fraction bits an integer") {
  const std::string verilog = verilog_of("--op rotate");
  CHECK(contains(verilog, "Vector      Integers of 16 bits"));
  CHECK_FALSE(contains(verilog, "Q16.0:"));
}

TEST_CASE("no line of code passes 100 columns") {
  std::mt19937 random(4);
  for (int i = 0; i < 60; ++i) {
    const std::string verilog =
        verilog_of((i % 2 == 0 ? random_options : test::random_rotator_options)(random, 24));
    CHECK_MESSAGE(longest_line(verilog).size() <= 100, longest_line(verilog));
  }
}

}  // namespace
}  // namespace quatrot
