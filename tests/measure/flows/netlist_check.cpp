// Synthesised netlists against the golden model, and the faults of Yosys that this must catch.
#include <fmt/format.h>

#include "generator/verilog/text.hpp"
#include "measure/flows/ecp5_multiplier.hpp"
#include "measure/flows/netlist_check.hpp"
#include "measure/flows/synthesis.hpp"
#include "tests/generator/random_structures.hpp"
#include "tests/generator/random_units.hpp"
#include "tests/measure/checks.hpp"
#include "tests/measure/sweep/workplace.hpp"

namespace quatrot::measure {
namespace {

CellNetlist netlist_of(const Spec& spec, const std::string& verilog) {
  return synthesise(spec, verilog, [] { return load_library({default_liberty}, {}); });
}

/// Returns what is wrong, which is nothing for a right netlist.
std::string fault_in(const Spec& spec, const CellNetlist& netlist) {
  const Verdict verdict = verify_netlist(spec, netlist, {.vectors = 300});
  return verdict.mismatch ? verdict.mismatch->what : "";
}

std::string fault_after_synthesis(const std::string& options, const std::string& from = "\n",
                                  const std::string& to = "\n") {
  const Spec spec = test::spec_of(options);
  const std::string unit = generate(spec);
  REQUIRE(contains(unit, from));
  return fault_in(spec, netlist_of(spec, replaced(unit, from, to)));
}

/// Has the workplace's Yosys tie one input of every LUT low, in each netlist that it writes.
void spoil_netlists(const Workplace& work) {
  work.replace_tool("yosys", fmt::format(R"('{}' "$@" || exit
[ ! -e cells.v ] || sed -i 's/\.I1(.*)/.I1(0)/' cells.v)",
                                         find_program("yosys").value_or("").string()));
}

TEST_CASE("a right netlist passes, and one with a wrong cell does not") {
  for (const auto& [options, from, to] : test::sampled(std::vector<std::array<std::string, 3>>{
           {"--target asic --interface axis --reset async-low", "NAND2X1", "NOR2X1"},
           {"--target ice40 --serial", ".LUT_INIT(", ".LUT_INIT(~"},
           {"--target ice40 --dsp --squarers 1 --width 12", ".A_SIGNED(32'd1)", ".A_SIGNED(32'd0)"},
           {"--target ecp5 --dsp --squarers 1 --width 12", ".SIGNEDA(1'h1)", ".SIGNEDA(1'h0)"},
           {"--target xilinx --dsp --squarers 1 --width 7", "FDRE", "FDRE_1"}})) {
    const std::string arguments = options + (contains(options, "--width") ? "" : " --width 4");
    CAPTURE(arguments);
    const Spec spec = test::spec_of(arguments);
    CellNetlist netlist = netlist_of(spec, generate(spec));
    CHECK(fault_in(spec, netlist) == "");
    REQUIRE(netlist.verilog.find(from) != std::string::npos);
    netlist.verilog = replaced(netlist.verilog, from, to);
    CHECK(fault_in(spec, netlist) != "");
  }
}

TEST_CASE("the ECP5's multiplier is refused in any mode but the one that has a model" *
          doctest::test_suite("slow")) {
  const Spec spec = test::spec_of("--target ecp5 --dsp --squarers 1 --width 4");
  const CellNetlist right = netlist_of(spec, generate(spec));
  CHECK(fault_in(spec, right) == "");
  for (const auto& [from, to] : {std::pair{".SIGNEDA(", ".CLK0(clk), .SIGNEDA("},
                                 {"MULT18X18D ", R"(MULT18X18D #(.REG_OUTPUT_CLK("CLK0")) )"}}) {
    CellNetlist other = right;
    other.verilog = replaced(right.verilog, from, to);
    CHECK_THROWS_AS(fault_in(spec, other), StepFailure);
  }
  const Netlist chained = parse_blif(".model m\n.inputs a\n.subckt MULT18X18D SOURCEA=a\n.end\n");
  CHECK(contains(error_of([&] { check_ecp5_multipliers(chained); }), "SOURCEA"));
}

TEST_CASE("the forms that Yosys 0.23 gets wrong are caught, and Xilinx units avoid them" *
          doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  // Its shift registers have no enable.
  const std::string deep = "--target xilinx --width 4 --interface axis --stages 9";
  CHECK(fault_after_synthesis(deep) == "");
  CHECK(fault_after_synthesis(deep, "(* keep *)", "") != "");
  // It clears an accumulator in a block that should be set to its bias.
  CHECK(fault_after_synthesis("--target xilinx --dsp --width 8 --structure loop1-paused") == "");
  // It cannot share a pre-adder between the two blocks of a wide product.
  CHECK(fault_after_synthesis("--target xilinx --dsp --width 19 --structure loop1-product2") == "");
  if (!test::runs_long()) return;
  // It ignores an inversion in the select of a block's addend.
  CHECK(fault_after_synthesis(
            "--target xilinx --dsp --width 8 --input unit --structure loop1-doubled-paused") == "");
  // With a bare `+` ahead of a square, it loses an operand.
  const std::string squares = "--target xilinx --dsp --width 6";
  CHECK(fault_after_synthesis(squares) == "");
  CHECK(fault_after_synthesis(
            squares, "assign sum = total[N:1];",
            "assign sum = $signed(a) + $signed(b) + $signed({1'b0, carry_in});") != "");
  // These entries have four copies of their signs, so Yosys narrows their products.
  CHECK(fault_after_synthesis("--op rotate --target xilinx --dsp --width 8 --vector-width 4 "
                              "--input unit --out-width 14 --out-frac 8 --squarers 1") == "");
  const std::string rotator = "--op rotate --interface axis --target xilinx ";
  CHECK(fault_after_synthesis(rotator + "--dsp --arch direct --stages 8") == "");
  CHECK(fault_after_synthesis(rotator + "--arch plain") != "");
}

TEST_CASE("verify --synthesised blames the tool for a wrong netlist of a right source" *
          doctest::test_suite("slow")) {
  const Workplace work;
  REQUIRE(work.run("generate --target ice40 --width 4 -o unit.v").ok());
  const std::string command = "verify --synthesised --from-header --verilog unit.v --vectors 200";
  const Finished right = work.run(command);
  CHECK_MESSAGE(right.ok(), right.err);
  CHECK(test::mentions(right.out, {"PASS: 200 results", "synth_ice40"}));

  spoil_netlists(work);
  const Finished wrong = work.run(command);
  CHECK(wrong.status == 1);
  CHECK(
      test::mentions(wrong.out, {"the source passed", "Yosys 0.", "synth_ice40", "--synthesised"}));
}

TEST_CASE("verify --synthesised refuses what it cannot do" * doctest::test_suite("check")) {
  const Workplace work;
  for (const auto& [options, cause] : {std::pair{"", "needs a specific --target"},
                                       {"--target asic --trace a.vcd", "--trace"},
                                       {"--target ice40 --dont-use X", "without --target asic"}}) {
    const Finished run = work.run(std::string("verify --synthesised ") + options);
    CHECK(run.status == 2);
    CHECK(contains(run.err, cause));
  }
}

TEST_CASE("sweep and tune report no size of a wrong netlist" * doctest::test_suite("slow")) {
  const Workplace work;
  spoil_netlists(work);
  const Finished sweep =
      work.run("sweep --width 7 --target xilinx --dsp --squarers 1 --measure xilinx -o out");
  CHECK(sweep.status == 1);
  CHECK(test::mentions(sweep.out, {"the source is right", "synth_xilinx"}));
  CHECK_FALSE(contains(read_file(work.path("out/results.json")), "\"xilinx_luts\""));

  const Finished tune = work.run("tune --width 4 --target ice40 --serial --frequency 10 -o unit.v");
  CHECK(tune.status == 1);
  CHECK(test::mentions(tune.err, {"The source is right", "synth_ice40"}));
  CHECK_FALSE(exists(work.path("unit.v")));
}

/// Draws Xilinx units with DSP blocks. Some have operands that are too wide for one block.
std::vector<std::string> seeded_dsp_units(std::size_t count) {
  std::mt19937 random(1);
  std::vector<std::string> units;
  while (units.size() < count) {
    const auto draw = units.size() % 3 == 0 ? test::random_rotator_options : test::random_options;
    const std::string options = draw(random, units.size() % 4 == 1 ? 22 : 12);
    if (contains(options, "--target xilinx --dsp")) units.push_back(options);
  }
  return units;
}

/// Draws loops with DSP blocks, for each family.
std::vector<std::string> seeded_dsp_loops(std::size_t count) {
  test::RandomStructures structures(1);
  std::vector<std::string> units;
  while (units.size() < count)
    units.push_back(structures.next(units.size() % 3 == 1 ? 22 : 12, true).options());
  return units;
}

TEST_CASE("loops with DSP blocks are right after synthesis, and their headers count the blocks" *
          doctest::test_suite("slow")) {
  for (const std::string& options : seeded_dsp_loops(test::runs_long() ? 30 : 2)) {
    CAPTURE(options);
    const Spec spec = test::spec_of(options);
    const std::string unit = generate(spec);
    const CellNetlist netlist = netlist_of(spec, unit);
    CHECK(fault_in(spec, netlist) == "");
    int blocks = 0;
    for (const std::string& word : test::words(netlist.verilog))
      blocks += int{word == "DSP48E1" || word == "MULT18X18D" || word == "SB_MAC16"};
    CHECK(contains(unit, fmt::format("// DSP         {} block", blocks)));
  }
}

void check_dsp_units(const fs::path& yosys, const std::vector<std::string>& units) {
  const Workplace work;
  create_symlink(yosys, work.path("bin/yosys"));
  for (const std::string& options : units) {
    const Finished run = work.run("verify --synthesised --vectors 500 " + options);
    CHECK_MESSAGE(run.ok(), options, "\n", run.out, run.err);
  }
}

TEST_SUITE("long") {
  TEST_CASE("seeded units with DSP blocks are right after synth_xilinx in Debian's Yosys") {
    if (test::has_reference_yosys())
      check_dsp_units(find_program("yosys").value_or(""), seeded_dsp_units(40));
  }

  TEST_CASE("seeded units with DSP blocks are right after synthesis in the current Yosys") {
    const fs::path yosys = test::build_folder() / "latest/bin/yosys";
    if (!exists(yosys)) return test::skip("there is no " + yosys.string());
    check_dsp_units(yosys, seeded_dsp_units(40));
    check_dsp_units(yosys, seeded_dsp_loops(30));
  }
}

}  // namespace
}  // namespace quatrot::measure
