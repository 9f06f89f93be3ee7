// These cases compare shared units with the golden model, which knows only the timing of sharing.
#include <fmt/format.h>

#include <array>

#include "measure/flows/fpga.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/simulation.hpp"
#include "support/output_file.hpp"
#include "tests/generator/units/folded/fast.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

constexpr std::array graphs = {"", "--arch paper --input unit", "--input unit", "--arch paper"};
constexpr std::array targets = {"generic", "asic", "ice40"};
constexpr std::array squarer_counts = {1, 2, 5};
constexpr std::array roundings = {"nearest",
                                  "even --overflow wrap",
                                  "floor --transpose",
                                  "zero --overflow clamp",
                                  "exact --order xyzw",
                                  "faithful --reset async-low"};

std::string options_of(std::size_t graph, std::size_t count, std::size_t target,
                       std::size_t rounding) {
  return fmt::format("{} --squarers {} --target {} --round {}", graphs.at(graph % graphs.size()),
                     squarer_counts.at(count % 3), targets.at(target % 3),
                     roundings.at(rounding % roundings.size()));
}

Instance overridden(const std::string& modes, const Options& formats) {
  Instance instance = generated(modes);
  Options options = instance.spec.given;
  options.width = formats.width;
  options.frac = formats.frac;
  options.out_width = formats.out_width;
  options.out_frac = formats.out_frac;
  const Spec& spec = instance.spec = resolve(options);
  instance.user_width = 3;
  instance.parameters =
      fmt::format(".WIDTH({}), .FRAC({}), .OUT_WIDTH({}), .OUT_FRAC({}), .USER_WIDTH(3)",
                  spec.width, spec.frac, spec.out_width, spec.out_frac);
  return instance;
}

// The list has every graph with every number of squarers, and each rounding on two targets.
std::vector<Instance> sample_units() {
  std::vector<Instance> units;
  units.reserve(20);
  for (std::size_t i = 0; i < 12; ++i) {
    units.push_back(generated(fmt::format("--width {} ", i % 6 == 5 ? 11 + i / 6 : 4 + i % 4) +
                              options_of(i, i / 4, i + i / 6, i)));
  }
  for (const char* options :
       {"--width 5 --squarers 2 --stages 15 --reset async-low",  // A result comes in step 0.
        "--width 4 --squarers 5 --stages 8 --target ice40",
        "--width 4 --squarers 5 --stages 15 --target asic",  // The squarers leave clocks unused.
        "--width 5 --squarers 1 --stages 16 --input unit",
        "--width 8 --frac 7 --out-frac 0 --squarers 1 --round faithful --target ice40"}) {
    units.push_back(generated(options));
  }
  units.push_back(overridden("--squarers 1 --round faithful", {10, 9, 4, 1}));
  units.push_back(overridden("--squarers 1 --round even --input unit", {7, 3, 2, 0}));
  units.push_back(overridden("--squarers 1 --round exact --input unit", {9, 8}));
  return units;
}

void check_lint(const std::vector<Instance>& units) {
  const ScratchFolder folder;
  write_file(folder.path() / "rig.v", rig_verilog(units));
  must_run({words("verilator --lint-only -Wall -Wno-DECLFILENAME --top-module rig rig.v"),
            folder.path()});
}

void check_rest(const std::vector<Instance>& units) {
  cosim::Simulation simulation(
      {.verilog = rig_verilog(units), .top = "rig", .effort = cosim::Effort::quick_build});
  const auto run = [&](int clocks, bool in_reset) {
    simulation.signal("u0_rst").set(in_reset ? 1 : 0);
    int ready_clocks = 0;
    for (int edge = 0; edge < 2 * clocks; ++edge) {
      simulation.signal("clk").set(edge % 2);
      simulation.eval();
      if (edge % 2 == 1 && simulation.signal("u0_s_axis_tready").high()) ++ready_clocks;
    }
    return ready_clocks;
  };
  simulation.signal("u0_s_axis_tvalid").set(0);
  CHECK(run(1, true) == 0);
  run(units[0].spec.clocks_per_result(), false);
  CHECK(run(30, false) == 30);
}

TEST_CASE("shared units give the parallel unit's bits, pass lint, and are ready when empty") {
  const std::vector<Instance> units = sample_units();
  check_together(units, 400);
  check_lint(units);
  check_rest(units);
}

TEST_CASE("units with registers at their squarers and in their output stages give the same bits") {
  std::vector<Instance> units;
  for (const char* options : fast_shared_units) {
    units.push_back(generated(fmt::format("{} --frequency {}", options, best_clock(options))));
    CHECK(contains(units.back().verilog, "entry0_q"));
  }
  for (const char* options : {"--width 5 --squarers 1 --target asic --frequency 10",
                              "--width 4 --squarers 2 --target ice40 --frequency 10 --stages 15"}) {
    units.push_back(generated(options));
    CHECK(contains(units.back().verilog, "square0_x_q"));
  }
  check_together(units, 400);
  check_lint(units);
}

TEST_CASE("one squarer at 16 bits takes at most 1,000 LUT4" * doctest::test_suite("slow")) {
  const std::string verilog = generate(resolve({.target = Target::ice40, .squarers = 1}));
  CHECK(synthesise_fpga(measure::ice40_family, verilog, "quatrot").cells.luts <= 1000);
}

TEST_SUITE("long") {
  TEST_CASE("every graph, number of squarers, target and rounding") {
    for (std::size_t graph = 0; graph < graphs.size(); ++graph) {
      std::vector<Instance> units;
      for (std::size_t i = 0; i < 54; ++i) {
        units.push_back(generated(fmt::format("--width {} ", 4 + (i + graph) % 13) +
                                  options_of(graph, i / 18, i / 6, i)));
      }
      check_together(units, 1000);
      check_lint(units);
    }
  }

  TEST_CASE("every latency, and the widest units") {
    std::vector<Instance> units;
    for (const int squarers : squarer_counts) {
      for (int stages = resolve({.squarers = squarers}).stages; stages <= 21; ++stages) {
        units.push_back(generated(fmt::format("--width 6 --squarers {} --stages {} --target {}",
                                              squarers, stages, targets.at(units.size() % 3))));
      }
    }
    for (std::size_t i = 0; i < 3; ++i) {
      units.push_back(generated("--width 64 " + options_of(i, i, i, 3 + i)));
    }
    check_together(units, 1000);
    check_lint(units);
  }
}

}  // namespace
}  // namespace quatrot::test
