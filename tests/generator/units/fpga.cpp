// These cases synthesise the Xilinx and ECP5 targets and --dsp.
#include "measure/flows/fpga.hpp"
#include "generator/verilog/text.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

using doctest::Contains;
using test::contains;
using test::spec_of;
using test::verilog_of;

measure::FpgaCells xilinx_cells(const std::string& options) {
  return synthesise_fpga(measure::xilinx_family, verilog_of("--target xilinx " + options),
                         "quatrot")
      .cells;
}

TEST_CASE("the FPGA units of 16 bits do not grow" * doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  CHECK(xilinx_cells("--round faithful --stages 0").luts <= 1510);
  const auto ecp5 =
      synthesise_fpga(measure::ecp5_family, verilog_of("--target ecp5 --round faithful --stages 0"),
                      "quatrot")
          .cells;
  CHECK(ecp5.luts <= 2370);
  CHECK(ecp5.dsps == 0);
}

TEST_CASE("--dsp takes the blocks that its header states, and they hold the products' registers") {
  if (!test::has_reference_yosys()) return;
  for (const auto& [options, blocks, luts, flip_flops] :
       {std::tuple{"--arch direct", 9, 345, 300},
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

TEST_CASE("the unit with DSP blocks for each rate does not grow" * doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  struct Ceiling {
    std::string options;
    int blocks, xilinx_luts, ecp5_luts;
  };
  for (const Ceiling& ceiling : test::sampled(std::vector<Ceiling>{
           {"--op rotate --clocks-per-result 60", 1, 130, 250},
           {"--op rotate --clocks-per-result 20", 3, 290, 620},
           {"--op rotate --clocks-per-result 3 --clocks-per-q 50", 4, 200, 430},
           {"--op rotate --clocks-per-result 1 --clocks-per-q 50", 10, 170, 580},
           {"--op rotate --clocks-per-result 1", 18, 320, 920},
           {"--op rotate --translate --clocks-per-result 60", 1, 155, 300},
           {"--op rotate --translate --clocks-per-result 1 --clocks-per-q 50", 10, 175, 640},
           {"--op rotate --translate --clocks-per-result 1", 18, 320, 980},
           {"--clocks-per-result 1", 9, 290, 620}})) {
    CAPTURE(ceiling.options);
    const std::string options = "--dsp " + ceiling.options;
    const auto xilinx = xilinx_cells(options);
    const auto ecp5 =
        synthesise_fpga(measure::ecp5_family, verilog_of("--target ecp5 " + options), "quatrot")
            .cells;
    CHECK(xilinx.luts <= ceiling.xilinx_luts);
    CHECK(ecp5.luts <= ceiling.ecp5_luts);
    CHECK(xilinx.dsps == ceiling.blocks);
    CHECK(ecp5.dsps == ceiling.blocks);
  }
}

TEST_CASE("Yosys makes shift registers of a Xilinx unit only if `keep` is taken out" *
          doctest::test_suite("slow")) {
  const std::string verilog = verilog_of("--target xilinx --width 4 --frequency 300");
  const auto shift_registers_of = [](const std::string& text) {
    return synthesise_fpga(measure::xilinx_family, text, "quatrot").cells.shift_registers;
  };
  CHECK(shift_registers_of(verilog) == 0);
  CHECK(shift_registers_of(replaced(verilog, "(* keep *)", "")) > 0);
}

TEST_CASE("--dsp is refused where there are no blocks to fill") {
  CHECK_THROWS_WITH(spec_of("--dsp --target asic"), Contains("no DSP blocks"));
  CHECK_THROWS_WITH(spec_of("--dsp --arch plain"), Contains("use --arch direct"));
  CHECK_THROWS_WITH(spec_of("--dsp --target ice40 --frequency 20"), Contains("HX parts"));
}

TEST_CASE("advice for an ASIC with --dsp is not refused in its turn") {
  CHECK_THROWS_WITH(spec_of("--dsp --target asic --squarers 1"), Contains("no DSP blocks"));
}

TEST_CASE("the header names the products that do not fit a DSP block") {
  const std::string rotator = "--op rotate --target xilinx --dsp --squarers 1 --vector-width 20";
  CHECK(test::mentions(verilog_of(rotator + " --width 18"), {"11 blocks", "19 x 19 bits"}));
  CHECK(
      contains(verilog_of("--op rotate --target ecp5 --dsp --width 24 --structure loop3-product3"),
               " 12 blocks"));
  CHECK(contains(verilog_of(rotator + " --width 17"), " 10 blocks of 25 x 18 bits."));
}

TEST_CASE("the header says where each number lies in tdata") {
  CHECK(test::mentions(
      verilog_of("--op rotate --width 18 --vector-width 8 --interface axis --order xyzw"),
      {"s_axis_tdata has q1 at bit 0, q2 at 24, q3 at 48, q0 at 72, v0 at 96,",
       "m_axis_tdata has y0 at bit 0, y1 at 8, y2 at 16."}));
  CHECK_FALSE(contains(verilog_of("--width 4"), "// Lanes"));
}

TEST_CASE("the header says how the error grows with the length of q") {
  CHECK(contains(verilog_of("--width 4"), "misses the rotated v by |e| |v|,"));
  CHECK(contains(verilog_of("--width 4 --input unit"), "up to 3 |e| |v|"));
  CHECK(contains(verilog_of("--width 4 --input unit --clocks-per-result 99"),
                 "2 sin(angle / 2) |e| |v|"));
  CHECK_FALSE(contains(verilog_of("--width 4 --input normalize"), "// Length"));
}

TEST_CASE("generate and the header both warn of a unit that may fail its user") {
  for (const auto& [options, caution] : std::vector<std::pair<std::string, std::string>>{
           {"--target ice40 --dsp --arch direct", "needs 9 DSP blocks"},
           {"--target ice40 --dsp --squarers 5 --width 20", "needs 15 DSP blocks"},
           {"--target xilinx --arch plain", "Yosys 0.23 and 0.70"},
           {"--name TOP", "Verilator 5.006"}}) {
    const Finished run = test::run_quatrot(test::words("generate " + options));
    CHECK(run.ok());
    CHECK(contains(run.err, caution));
    CHECK(contains(run.out, caution));
  }
  for (const char* options : {"--target ice40 --dsp --squarers 5", "--target ecp5 --dsp", ""})
    CHECK(test::run_quatrot(test::words(std::string("generate ") + options)).err.empty());
}

TEST_CASE("the header calls a Xilinx clock an estimate") {
  CHECK(contains(verilog_of("--target xilinx --width 6 --frequency 200"), "estimates"));
}

}  // namespace
}  // namespace quatrot
