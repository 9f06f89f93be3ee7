// Generated units, proved as they are and with something added round them.
#include <fmt/format.h>

#include <sstream>

#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"
#include "proof/proof.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/stimulus/random.hpp"
#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/proof/mutants.hpp"

namespace quatrot::test {
namespace {

void check_proved(const std::string& options, bool tries_inputs = true) {
  const Proof proof = prove(spec_of(options), {.samples = 256, .tries_inputs = tries_inputs});
  CHECK_MESSAGE(proof.proved, options, ": ", proof.conclusion, "\n", proof.counterexample);
}

/// Returns the unit as a module inside a new top, in which one output passes through `expression`.
std::string tampered(const Spec& spec, const std::string& output, const std::string& expression) {
  std::string ports;
  std::string pins;
  std::string wire;
  for (const Port& port : ports_of(spec)) {
    const char* comma = ports.empty() ? "" : ", ";
    const std::string type =
        fmt::format("wire {} [{}:0]", port.is_signed ? "signed" : "", port.width - 1);
    ports += fmt::format("{}{} {} {}", comma, port.is_input ? "input" : "output", type, port.name);
    pins += fmt::format("{}.{}({})", comma, port.name, port.name == output ? "right" : port.name);
    if (port.name == output) wire = type + " right";
  }
  const std::string inner =
      replaced(replaced(generate(spec), "module quatrot ", "module quatrot_inner "),
               "module quatrot(", "module quatrot_inner(");
  return fmt::format(
      "{}module quatrot ({});\n{};\nquatrot_inner inner ({});\nassign {} = {};\nendmodule\n", inner,
      ports, wire, pins, output, expression);
}

TEST_CASE("the files in rtl/ are proved") {
  const auto rtl = source_folder() / "rtl";
  const Finished plain = run_quatrot({"prove", "--verilog", rtl / "quatrot.v"});
  CHECK(plain.status == 0);
  CHECK(contains(plain.out, "\nproved: for all 2^64 inputs"));
  for (const char* step : {"read", "pipeline", "valid", "pre-adders", "identities", "entries"}) {
    CHECK(contains(plain.out, step));
  }
  if (!test::runs_long()) return;
  const Finished exact = run_quatrot({"prove", "--round", "exact", "--name", "quatrot_exact",
                                      "--verilog", rtl / "quatrot_exact.v"});
  CHECK(exact.status == 0);
  CHECK(contains(exact.out, "\nproved: for all 2^64 inputs"));
}

TEST_CASE("the rotating unit in rtl/ is proved" * doctest::test_suite("long")) {
  const Finished proof = run_quatrot(
      {"prove", "--from-header", "--verilog", source_folder() / "rtl/quatrot_rotate.v"});
  CHECK(proof.status == 0);
  CHECK(contains(proof.out, "\nproved: for all 2^112 inputs"));
}

TEST_CASE("each target, input and rounding is proved") {
  check_proved("--width 5 --arch paper --round even --overflow wrap --stages 0 --transpose");
  check_proved("--width 6 --target asic --input unit --round zero --overflow clamp --stages 9");
  check_proved("--width 6 --target asic --frequency 450 --interface axis --register both");
  check_proved(
      "--width 7 --out-width 4 --target ice40 --round faithful --interface axis "
      "--order xyzw --reset async-low --name a_square");
  if (!test::runs_long()) return;
  check_proved("--width 6 --arch direct --target asic --round faithful --out-width 3 --stages 4");
  check_proved("--width 7 --target xilinx --round faithful --frequency 250");
  check_proved("--width 4 --target xilinx --frequency 300");
  check_proved("--width 6 --target ecp5 --dsp --arch direct --round even");
  check_proved("--width 5 --dsp --squarers 2 --input unit");
}

// Returns the rows of a page that hold this mark.
std::vector<std::string> rows_of(const char* page, std::string_view mark) {
  std::vector<std::string> rows;
  std::istringstream lines(read_file(source_folder() / page));
  for (std::string line; std::getline(lines, line);) {
    if (contains(line, mark)) rows.push_back(line);
  }
  REQUIRE(rows.size() >= 4);
  return rows;
}

std::string options_in(const std::string& row) {
  const std::size_t first = row.find("`--") + 1;
  return row.substr(first, row.find('`', first) - first);
}

TEST_CASE(
    "the unit for each of the README's jobs is proved, as are the target-specific ones in rtl/" *
    doctest::test_suite("long")) {
  for (const std::string& row : rows_of("README.md", " DSP |")) {
    for (const char* blocks : {"", " --dsp"})
      check_proved(options_in(row) + " --target ecp5 --frequency 100" + blocks);
  }
  for (const std::string& row : rows_of("docs/results.md", ".v): `--")) {
    const std::string options = options_in(row);
    const std::string name = "quatrot_" + words(options).at(1);
    const std::string text = read_file(source_folder() / "rtl" / (name + ".v"));
    CHECK(prove(spec_of(fmt::format("{} --name {}", options, name)), {.verilog = text}).proved);
  }
}

TEST_CASE("a fault for one input in 2^64 is found") {
  const Spec spec = spec_of("--stages 0 --round floor --overflow wrap");
  const std::string text =
      tampered(spec, "r00", "right ^ {15'b0, {q0, q1, q2, q3} == 64'h1234_fedc_0042_3039}");
  const Proof proof = prove(spec, {.verilog = text});
  CHECK_FALSE(proof.proved);
  CHECK(proof.steps.back().name == "entries");
  CHECK(contains(proof.counterexample, "q = (4660, -292, 66, 12345)\nr00 is"));
}

Finished prove_file(const std::string& text, const std::string& options) {
  const ScratchFolder folder;
  write_file(folder.path() / "unit.v", text);
  return run_quatrot(words("prove --verilog unit.v " + options), {{}, folder.path()});
}

TEST_CASE("a file that is not proved under other options than its own has those pointed out") {
  const std::string unit = generate(spec_of("--width 4 --stages 1"));
  const Finished other = prove_file(unit, "--width 4");
  CHECK(other.status == 1);
  CHECK(
      contains(other.err,
               "unit.v was generated with other options: quatrot generate --width 4 --stages 1\n"));
  CHECK(contains(other.err, "give --from-header"));
  CHECK(prove_file(unit, "--from-header").status == 0);
  const Finished own = prove_file(replaced(unit, "posedge", "negedge"), "--width 4 --stages 1");
  CHECK(own.status == 1);
  CHECK_FALSE(contains(own.err, "header"));
}

TEST_CASE("a file that Icarus runs wrongly is not proved, and a missing Icarus is named") {
  // The register is never reset, and cancels in logic but not as an X.
  const std::string unit =
      replaced(generate(spec_of("--width 4 --stages 1")), "assign out_valid = ",
               "reg u; always @(posedge clk) u <= !u; assign out_valid = (u & !u) | ");
  const Finished replayed = prove_file(unit, "--from-header");
  CHECK(replayed.status == 1);
  CHECK(contains(replayed.out, "not proved: Icarus differs from the golden model in cycle 1"));

  const ScratchFolder tools;
  for (const char* name : {"yosys", "verilator", "verilator_bin", "perl", "bash", "sh"}) {
    if (const auto found = find_program(name))
      std::filesystem::create_symlink(*found, tools.path() / name);
  }
  const Finished alone = run_quatrot(words("prove --verilog - --from-header"),
                                     {{}, {}, {"PATH=" + tools.path().string()}, unit});
  CHECK_MESSAGE(alone.ok(), alone.out, alone.err);
  CHECK(contains(alone.out, "The replay was left out, since Icarus is not installed"));
}

TEST_CASE("the verdict says that --register was not checked") {
  CHECK(contains(run_quatrot(words("prove --width 4 --register both")).out,
                 "does not check that the ports"));
}

TEST_CASE("a wrapper under another name is proved, and a renamed squarer gets advice") {
  const Spec spec = spec_of("--width 4 --interface axis");
  const std::string unit = generate(spec);
  const Proof renamed = prove(spec, {.verilog = replaced(unit, "quatrot_square", "quatrot_sqr")});
  CHECK(contains(renamed.conclusion, "Keep _square or _multiply in the name"));

  const std::string wrapped =
      replaced(tampered(spec, "overflow", "right"), "module quatrot (", "module outer (");
  const Proof outer =
      prove(spec_of("--width 4 --interface axis --name outer"), {.verilog = wrapped});
  CHECK_MESSAGE(outer.proved, outer.conclusion);
}

TEST_CASE("--override proves a file as an instance with other formats" *
          doctest::test_suite("slow")) {
  const std::string unit = generate(spec_of("--width 4 --stages 1 --interface axis"));
  const std::string options = "--stages 1 --interface axis --override ";
  const Finished right = prove_file(unit, options + "--width 5 --frac 1 --out-frac 4");
  CHECK(right.status == 0);
  CHECK(contains(right.out, "in an instance with FRAC=1, OUT_FRAC=4, OUT_WIDTH=5, WIDTH=5"));

  const std::string fixed = replaced(unit, "SUM = WIDTH + 1", "SUM = 5");
  CHECK(prove_file(fixed, options + "--width 4").status == 0);
  CHECK(contains(prove_file(fixed, options + "--width 5").out, "\nnot proved: "));
}

TEST_CASE("an instance's parameters are signed") {
  // With an unsigned FRAC, the comparison would be false and the fault hidden.
  std::string unit = generate(spec_of("--width 4 --stages 0"));
  unit = replaced(unit, "parameter integer FRAC ", "parameter FRAC ");
  unit = replaced(unit, "assign overflow = any", "assign overflow = FRAC - 2 < 0 || any");
  CHECK(prove_file(unit, "--width 4 --stages 0 --override").status == 0);
  CHECK(
      contains(prove_file(unit, "--width 4 --frac 1 --stages 0 --override").out, "overflow is 1"));
}

TEST_CASE("a reset or a valid bit may reach data registers, but only at the right time") {
  const std::string unit = generate(spec_of("--width 4"));
  const auto loading = [&](const std::string& condition) {
    const std::size_t at = unit.find("if (ce) begin", unit.find("---- Stage 3"));
    const std::string text = unit.substr(0, at) + condition + unit.substr(at + 7);
    return prove(spec_of("--width 4"), {.verilog = text, .samples = 0}).proved;
  };
  CHECK(loading("if (ce && valid_q[2] && !rst)"));
  CHECK_FALSE(loading("if (ce && valid_q[1])"));
  CHECK_FALSE(loading("if (ce && in_valid)"));

  // A result is still valid in the clock in which a synchronous reset rises.
  for (const auto& [reset, gate] : {std::pair{"sync", "!rst"}, {"async-low", "rst_n"}}) {
    const Spec spec = spec_of(fmt::format("--width 4 --stages 1 --reset {}", reset));
    const std::string text = tampered(spec, "overflow", fmt::format("right && {}", gate));
    CHECK(prove(spec, {.verilog = text, .samples = 0}).proved == (spec.reset != Reset::sync));
  }
}

TEST_CASE("added comments change nothing") {
  const Spec spec = spec_of("--width 4 --stages 1");
  const Proof proof =
      prove(spec, {.verilog = replaced(generate(spec), ";\n", "; // a.b + `c\n/**/\n")});
  CHECK_MESSAGE(proof.proved, proof.conclusion);
}

TEST_CASE("what the proof does not cover is not proved, with the reason") {
  const Finished finished = run_quatrot(words("prove --input normalize --width 24"));
  CHECK(finished.status == 1);
  CHECK(finished.out.starts_with("not proved: the proof of a parallel normaliser covers"));
}

TEST_CASE("a missing file or tool is bad input, not a failed proof") {
  const Finished no_file = run_quatrot(words("prove --verilog absent.v"));
  CHECK(no_file.status == 2);
  CHECK(contains(no_file.err, "absent.v"));
  const ScratchFolder empty;
  const Finished no_tool =
      run_quatrot({"prove"}, {.arguments = {}, .environment = {"PATH=" + empty.path().string()}});
  CHECK(no_tool.status == 2);
  CHECK(contains(no_tool.err, "yosys"));
}

TEST_CASE("a tool that runs out of memory is an error, not a failed proof") {
  for (const auto& [name, ending, message] : std::vector<std::array<std::string, 3>>{
           {"yosys", "echo 'what(): std::bad_alloc' >&2; exit 134", "Yosys ran out of memory"},
           {"yosys", "kill -9 $$", "Yosys was killed, as happens when memory runs out"},
           {"verilator", "echo 'what(): std::bad_alloc' >&2; exit 1",
            "verilator ran out of memory"},
           {"verilator", "echo '%Error: Verilator threw signal 9.' >&2; exit 1",
            "verilator was killed"}}) {
    const ScratchFolder tools;
    write_file(tools.path() / name,
               fmt::format("#!/bin/sh\n[ $1 = --version ] && exec '{}' $1\n{}\n",
                           require_program(name, name).string(), ending));
    std::filesystem::permissions(tools.path() / name, std::filesystem::perms::owner_all);
    const std::string path = fmt::format("PATH={}:{}", tools.path().string(), std::getenv("PATH"));
    const Finished finished = run_quatrot(words("prove --width 4"), {{}, {}, {path}});
    CHECK(finished.status == 2);
    CHECK(contains(finished.err, message));
  }
}

TEST_CASE("a spread of all options is proved" * doctest::test_suite("long")) {
  Random random(1);
  const auto pick = [&](std::string_view choices) {
    const auto all = words(choices);
    return all[random.below(static_cast<int>(all.size()))];
  };
  for (int i = 0; i < 120; ++i) {
    const int width = 4 + random.below(9);
    const std::string round = pick("nearest even floor zero exact faithful faithful faithful");
    std::string options = fmt::format("--width {} --round {}", width, round);
    options += " --arch " + pick("squarer squarer paper direct direct plain");
    options += " --input " + pick("any unit");
    const std::string target = pick("generic asic ice40 xilinx ecp5");
    options += " --target " + target;
    if (target != "asic" && !contains(options, "plain") && random.below(3) == 0)
      options += " --dsp";
    const int stages = random.below(17);
    options += fmt::format(" --stages {}", stages);
    if (stages > 0) options += " --interface " + pick("valid valid axis");
    if (stages > 0) options += " --reset " + pick("sync async-low");
    if (random.below(2) == 0) options += fmt::format(" --frac {}", 1 + random.below(width - 1));
    if (round != "exact") options += " --overflow " + pick("saturate wrap clamp");
    if (round != "exact" && random.below(2) == 0) {
      const int out_width = 2 + random.below(2 * width);
      options += fmt::format(" --out-width {} --out-frac {}", out_width, random.below(out_width));
    }
    check_proved(options, i % 4 == 0);
  }
}

}  // namespace
}  // namespace quatrot::test
