// The ceilings are a little above what small units measure with Yosys 0.23. Lower them on a gain.
#include "sim/sweep/measure/asic.hpp"
#include "sim/sweep/measure/fpga.hpp"
#include "tests/generator/unit.hpp"

namespace quatrot {
namespace {

double area_of(const std::string& options) {
  return sweep::map_to_cells(test::verilog_of(options), "quatrot").area;
}

int luts_of(const std::string& options) {
  const std::string verilog = test::verilog_of("--target ice40 " + options);
  return count_fpga_cells(sweep::ice40_family, verilog, "quatrot").luts;
}

TEST_CASE("small units do not grow") {
  if (!test::has_reference_yosys()) return;
  CHECK(area_of("--width 6 --stages 0 --round exact --target asic") <= 48900);
  CHECK(luts_of("--width 8 --stages 3 --round faithful --input unit") <= 577);
  CHECK(area_of("--width 6 --stages 0 --round exact") <= 55200);
  CHECK(area_of("--width 8 --stages 2 --round faithful --input unit --target asic") <= 86300);
  CHECK(luts_of("--width 6 --stages 0 --round exact") <= 619);
}

TEST_CASE("the 16-bit rotators do not grow" * doctest::test_suite("long")) {
  if (!test::has_reference_yosys()) return;
  const auto rotator = [](const char* target) {
    return test::verilog_of(
        fmt::format("--op rotate --round faithful --stages 0 --target {}", target));
  };
  CHECK(sweep::map_to_cells(rotator("asic"), "quatrot").area <= 426000);
  CHECK(sweep::count_ecp5_cells(rotator("ecp5"), "quatrot").luts <= 4950);
  CHECK(sweep::count_xilinx_cells(rotator("xilinx"), "quatrot").luts <= 2760);
}

TEST_CASE("small clocked units meet their clocks, and do not grow") {
  if (!test::has_reference_yosys()) return;
  for (const auto& [options, ceiling] :
       {std::pair{"--width 8 --round faithful --frequency 300", 131300},
        {"--width 6 --arch direct --input unit --frequency 450 --register both", 86000},
        {"--width 5 --squarers 1 --frequency 200", 51900}}) {
    const std::string arguments = std::string("--target asic ") + options;
    CAPTURE(arguments);
    const Spec spec = test::spec_of(arguments);
    const sweep::MappedUnit unit = sweep::map_to_cells(generate(spec), spec.name);
    CHECK(unit.area <= ceiling);
    CHECK(sweep::clock_period_ps(unit).value_or(INFINITY) <= 1e6 / spec.frequency);
  }
  const Spec spec = test::spec_of("--width 5 --target ice40 --frequency 140 --interface axis");
  const auto placed = place_and_route(sweep::ice40_family, sweep::ice40_family.devices[0],
                                      generate(spec), spec.name, ports_of(spec));
  CHECK(placed.fmax_mhz.value_or(0) >= spec.frequency);
}

}  // namespace
}  // namespace quatrot
