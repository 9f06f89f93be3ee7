// These cases synthesise the Xilinx and ECP5 targets and --dsp.
#include "measure/flows/fpga.hpp"
#include "generator/verilog/text.hpp"
#include "support/files.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

using doctest::Contains;
using test::contains;
using test::spec_of;
using test::verilog_of;

measure::FpgaCells xilinx_cells(const std::string& options) {
  return count_fpga_cells(measure::xilinx_family, verilog_of("--target xilinx " + options),
                          "quatrot");
}

/// Runs the testbench on the cells that Yosys makes of a unit, with `from` edited to `to`.
std::string verdict_after_synthesis(const std::string& options, const std::string& from = "\n",
                                    const std::string& to = "\n") {
  const ScratchFolder folder;
  const auto unit = test::run_quatrot(test::words("generate --testbench bench.v " + options),
                                      {.arguments = {}, .folder = folder.path()});
  REQUIRE(contains(unit.out, from));
  // Yosys 0.23 drops the enable of every shift register that it infers.
  measure::run_yosys(replaced(unit.out, from, to),
                     "synth_xilinx -flatten -noiopad -nosrl -top quatrot; write_verilog cells.v",
                     folder.path(), {});
  const auto models = find_program("yosys").value_or("").parent_path().parent_path() /
                      "share/yosys/xilinx/cells_sim.v";
  test::must_run({{"iverilog", "-o", "bench", "bench.v", "cells.v", models}, folder.path()});
  return run_process({{"vvp", "-n", "bench"}, folder.path()}).out;
}

TEST_CASE("the FPGA units of 16 bits do not grow" * doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  CHECK(xilinx_cells("--round faithful --stages 0").luts <= 1510);
  const auto ecp5 = count_fpga_cells(
      measure::ecp5_family, verilog_of("--target ecp5 --round faithful --stages 0"), "quatrot");
  CHECK(ecp5.luts <= 2370);
  CHECK(ecp5.dsps == 0);
}

TEST_CASE("--dsp takes the blocks that its header states, and they hold the products' registers") {
  if (!test::has_reference_yosys()) return;
  for (const auto& [options, blocks, luts, flip_flops] :
       {std::tuple{"--arch direct", 9, 510, 180},
        {"--squarers 1", 1, 460, 535},
        {"--squarers 5 --width 8", 5, 600, 700},
        {"--arch direct --width 24 --stages 0", 18, 900, 0}}) {
    const std::string arguments = std::string("--dsp ") + options;
    CAPTURE(arguments);
    const measure::FpgaCells cells = xilinx_cells(arguments);
    CHECK(cells.dsps == blocks);
    CHECK(cells.luts <= luts);
    CHECK(cells.flip_flops <= flip_flops);
    CHECK(contains(verilog_of("--target xilinx " + arguments), fmt::format(" {} block", blocks)));
    if (!test::runs_long()) return;
  }
}

TEST_CASE("units are still right once Yosys has packed their DSP blocks") {
  if (!test::has_reference_yosys()) return;
  for (const char* options :
       {"--dsp --target xilinx --arch direct --width 8 --stages 7", "--dsp --arch direct --width 8",
        "--dsp --width 6", "--arch plain --width 6 --stages 8"}) {
    CAPTURE(std::string(options));
    CHECK(contains(verdict_after_synthesis(options), "PASS"));
    if (!test::runs_long()) return;
  }
  // The user's own product, here by 1, feeds a delay line.
  CHECK(contains(verdict_after_synthesis("--target xilinx --width 9 --out-width 4 --stages 20",
                                         ".d(q0)", ".d(q0 * (ce ? 9'd1 : q1))"),
                 "PASS"));
  // With a bare `+` ahead of a square, Yosys loses an operand.
  CHECK(contains(verdict_after_synthesis("--dsp --width 6", "assign sum = total[N:1];",
                                         "assign sum = $signed(a) + $signed(b);"),
                 "FAIL"));
}

TEST_CASE("Yosys keeps the last register of a fast delay line out of its shift register" *
          doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  const std::string verilog = verilog_of("--target xilinx --width 4 --frequency 300");
  const auto flip_flops_of = [](const std::string& text) {
    return count_fpga_cells(measure::xilinx_family, text, "quatrot").flip_flops;
  };
  CHECK(flip_flops_of(verilog) > flip_flops_of(replaced(verilog, "(* keep *)", "")));
}

TEST_CASE("--dsp is refused where there are no blocks to fill") {
  CHECK_THROWS_WITH(spec_of("--dsp --target asic"), Contains("no DSP blocks"));
  CHECK_THROWS_WITH(spec_of("--dsp --arch plain"), Contains("use --arch direct"));
  CHECK_THROWS_WITH(spec_of("--dsp --target ice40 --frequency 20"), Contains("HX parts"));
}

TEST_CASE("the header calls a Xilinx clock an estimate") {
  CHECK(contains(verilog_of("--target xilinx --width 6 --frequency 200"), "estimates"));
}

}  // namespace
}  // namespace quatrot
