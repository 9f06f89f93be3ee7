// The ceilings are a little above what small units measure with Yosys 0.23. Lower them on a gain.
#include <algorithm>

#include "generator/verilog/text.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"
#include "measure/flows/period.hpp"
#include "support/output_file.hpp"
#include "tests/generator/random_units.hpp"

namespace quatrot {
namespace {

double area_of(const std::string& options) {
  return measure::map_to_cells(test::verilog_of(options), "quatrot").area;
}

int luts_of(const std::string& options) {
  const std::string verilog = test::verilog_of("--target ice40 " + options);
  return synthesise_fpga(measure::ice40_family, verilog, "quatrot").cells.luts;
}

TEST_CASE("small units do not grow") {
  if (!test::has_reference_yosys()) return;
  CHECK(area_of("--width 6 --stages 0 --round exact --target asic") <= 48900);
  CHECK(luts_of("--width 8 --stages 3 --round faithful --input unit") <= 577);
  if (!test::runs_long()) return;
  CHECK(area_of("--width 6 --stages 0 --round exact") <= 55200);
  CHECK(area_of("--width 8 --stages 2 --round faithful --input unit --target asic") <= 86300);
  CHECK(luts_of("--width 6 --stages 0 --round exact") <= 619);
}

// Returns the most pins that a flip-flop or an input other than the clock drives.
int heaviest_unbuffered_load(const measure::Netlist& netlist) {
  std::vector<int> readers(netlist.net_count);
  for (const measure::Instance& instance : netlist.instances) {
    for (const auto& [pin, net] : instance.pins) readers[net] += int{pin != "CLK" && pin != "Q"};
  }
  for (const measure::Instance& instance : netlist.instances) {
    if (instance.pins.contains("Y")) readers[instance.pins.at("Y")] = 0;
  }
  return std::ranges::max(readers);
}

TEST_CASE("a stream unit's enables come from gates, not from registers or ports" *
          doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  // With an AOI21 that is cheaper than a NOR, ABC copies an AND into each gate that reads it.
  const ScratchFolder folder;
  const auto mirrored = folder.path() / "mirrored.lib";
  std::string cells = read_file(measure::default_liberty);
  for (const auto& [cell, area] : {std::pair{"AOI21X1", 23}, {"OAI21X1", 32}}) {
    const std::size_t at = cells.find("area : ", cells.find(fmt::format("cell ({})", cell)));
    cells.replace(at, cells.find(';', at) - at, fmt::format("area : {}", area));
  }
  write_file(mirrored, cells);
  const std::string verilog =
      test::verilog_of("--target asic --width 4 --interface axis --register both --frequency 450");
  const auto load_in = [&](const std::string& text) {
    return heaviest_unbuffered_load(
        measure::map_to_cells(text, "quatrot", measure::load_library({mirrored})).netlist);
  };
  CHECK(load_in(verilog) <= 20);
  CHECK(load_in(replaced(verilog, " ^ zero_q", "")) > 30);
}

TEST_CASE("a normalising unit of 10 bits meets 215 MHz" * doctest::test_suite("long")) {
  if (!test::has_reference_yosys()) return;
  const std::string verilog =
      test::verilog_of("--target asic --width 10 --input normalize --frequency 215");
  CHECK(measure::clock_period_ps(measure::map_to_cells(verilog, "quatrot")).value_or(INFINITY) <=
        1e6 / 215);
}

TEST_CASE("the 16-bit rotators do not grow" * doctest::test_suite("long")) {
  if (!test::has_reference_yosys()) return;
  const auto rotator = [](const char* target) {
    return test::verilog_of(
        fmt::format("--op rotate --round faithful --stages 0 --target {}", target));
  };
  CHECK(measure::map_to_cells(rotator("asic"), "quatrot").area <= 426000);
  CHECK(synthesise_fpga(measure::ecp5_family, rotator("ecp5"), "quatrot").cells.luts <= 4950);
  CHECK(synthesise_fpga(measure::xilinx_family, rotator("xilinx"), "quatrot").cells.luts <= 2760);
}

TEST_CASE("the unit for each rate does not grow, and a slower rate gives none much larger" *
          doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  using Ceilings = std::vector<std::pair<int, int>>;
  for (const auto& [op, ceilings] :
       {std::pair{"rotate", Ceilings{{60, 515},
                                     {20, 1160},
                                     {30, 870},
                                     {40, 535},
                                     {80, 480},
                                     {110, 410},
                                     {200, 350},
                                     {400, 300},
                                     {800, 285}}},
        {"matrix --input normalize", Ceilings{{330, 350}, {60, 820}}},
        {"matrix", Ceilings{{85, 335}, {10, 770}, {160, 265}, {300, 232}}}}) {
    for (const auto& [rate, ceiling] : test::sampled(ceilings))
      CHECK(luts_of(fmt::format("--op {} --clocks-per-result {}", op, rate)) <= ceiling);
  }
  if (!test::runs_long()) return;
  for (const std::string job :
       {"--op rotate", "--op matrix", "--op rotate --input unit --width 12"}) {
    int least = INT_MAX;
    std::string last;
    for (int rate = 4; rate < 900; ++rate) {
      const std::string options = fmt::format("{} --clocks-per-result {}", job, rate);
      const std::string structure = test::spec_of("--target ice40 " + options).structure;
      if (std::exchange(last, structure) == structure) continue;
      const int luts = luts_of(options);
      CHECK_MESSAGE(luts <= 1.05 * least, options);
      least = std::min(least, luts);
    }
  }
}

TEST_CASE("the 16-bit serial units do not grow, and meet the clock that they accept" *
          doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  CHECK(luts_of("--serial") <= 200);
  CHECK(luts_of("--serial --op rotate") <= 290);
  CHECK(luts_of("--serial --input normalize") <= 320);
  for (const auto& [options, ceiling] : {std::pair{"", 39900}, {"--op rotate", 37200}}) {
    const Spec spec =
        test::spec_of(fmt::format("--serial --target asic --frequency 150 {}", options));
    const measure::MappedUnit unit = measure::map_to_cells(generate(spec), spec.name);
    CHECK(unit.area <= ceiling);
    CHECK(measure::clock_period_ps(unit).value_or(INFINITY) <= 1e6 / spec.frequency);
  }
  CHECK_THROWS_WITH(test::verilog_of("--serial --target asic --frequency 400"),
                    doctest::Contains("cannot be met"));
}

TEST_CASE("small clocked units meet their clocks, and do not grow" * doctest::test_suite("slow")) {
  if (!test::has_reference_yosys()) return;
  for (const auto& [options, ceiling] :
       {std::pair{"--width 8 --round faithful --frequency 300", 131300},
        {"--width 6 --arch direct --input unit --frequency 450 --register both", 86000},
        {"--width 5 --squarers 1 --frequency 200", 51900}}) {
    const std::string arguments = std::string("--target asic ") + options;
    CAPTURE(arguments);
    const Spec spec = test::spec_of(arguments);
    const measure::MappedUnit unit = measure::map_to_cells(generate(spec), spec.name);
    CHECK(unit.area <= ceiling);
    CHECK(measure::clock_period_ps(unit).value_or(INFINITY) <= 1e6 / spec.frequency);
  }
  const Spec spec = test::spec_of("--width 5 --target ice40 --frequency 140 --interface axis");
  const auto placed = place_and_route(measure::ice40_family, measure::ice40_family.devices[0],
                                      generate(spec), spec.name, ports_of(spec));
  CHECK(placed.fmax_mhz.value_or(0) >= spec.frequency);
}

}  // namespace
}  // namespace quatrot
