// Ceilings a little above what small units measure with Yosys 0.23. Lower them after a gain.
#include "sim/sweep/measure/asic.hpp"
#include "sim/sweep/measure/ice40.hpp"
#include "tests/generator/unit.hpp"

namespace quatrot {
namespace {

double area_of(const std::string& options) {
  return sweep::map_to_cells(test::verilog_of(options), "quatrot").area;
}

int luts_of(const std::string& options) {
  return sweep::count_ice40_cells(test::verilog_of("--target ice40 " + options), "quatrot").luts;
}

TEST_CASE("small units do not grow") {
  if (!test::has_reference_yosys()) return;
  CHECK(area_of("--width 6 --stages 0 --round exact --target asic") <= 48900);
  CHECK(luts_of("--width 8 --stages 3 --round faithful --input unit") <= 577);
  CHECK(area_of("--width 6 --stages 0 --round exact") <= 55200);
  CHECK(area_of("--width 8 --stages 2 --round faithful --input unit --target asic") <= 82800);
  CHECK(luts_of("--width 6 --stages 0 --round exact") <= 619);
}

}  // namespace
}  // namespace quatrot
