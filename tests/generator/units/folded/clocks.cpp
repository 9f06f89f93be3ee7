// These cases check how shared units follow --frequency.
#include <fmt/format.h>

#include <random>
#include <utility>

#include "generator/build.hpp"
#include "measure/flows/asic.hpp"
#include "quatrot/generate.hpp"
#include "tests/generator/units/folded/fast.hpp"

namespace quatrot::test {
namespace {

struct Folded {
  int latency = 0;
  int register_bits = 0;
  double megahertz = 0;
};

// The figures are those of the kept matrix, if the unit has one.
Folded folded_of(const Spec& spec) {
  const Unit unit = build_unit(spec);
  const Netlist& netlist = unit.netlists[0].netlist;
  const Technology technology = technology_for(spec);
  const int period = period_of(netlist, technology, unit.netlists[0].outside);
  Folded folded{unit.netlists[0].latency, 0, technology.megahertz(period)};
  for (const Cell& cell : netlist.cells) {
    const auto* delay = std::get_if<cell::Delay>(&cell.kind);
    if (delay == nullptr && !cell.is<cell::Register>()) continue;
    folded.register_bits += netlist.nets[cell.results[0]].width() * netlist.copies(cell.scope) *
                            (delay != nullptr ? delay->clocks : 1);
  }
  return folded;
}

Spec spec_at(const std::string& options, double megahertz) {
  return spec_of(fmt::format("{} --frequency {:.3f}", options, megahertz));
}

// Any twelve units in a row have each target with each number of squarers.
void check_random_units(std::size_t count) {
  std::mt19937 random(26);
  constexpr std::array targets = {"asic", "ice40", "ecp5", "xilinx --dsp"};
  constexpr std::array squarer_counts = {1, 2, 5};
  for (std::size_t i = 0; i < count; ++i) {
    const std::string options =
        fmt::format("--target {} --squarers {} --width {} --op {}", targets.at(i % 4),
                    squarer_counts.at(i % 3), 4 + random() % 8, i % 5 == 1 ? "rotate" : "matrix");
    CAPTURE(options);
    const double best = best_clock(options);
    CHECK_THROWS_AS(spec_at(options, best + 0.1), Error);
    const Folded slowest = folded_of(spec_at(options, 1));
    int latency = max_stages;
    for (int percent = 100; percent > 40; percent -= static_cast<int>(10 + random() % 20)) {
      const Spec spec = spec_at(options, best * percent / 100);
      CAPTURE(spec.frequency);
      const Folded folded = folded_of(spec);
      CHECK(folded.megahertz >= spec.frequency);
      CHECK(folded.latency <= std::exchange(latency, folded.latency));
      CHECK(folded.register_bits >= slowest.register_bits);
    }
  }
}

TEST_CASE("every clock up to the best is met, and a slower one takes no more latency") {
  check_random_units(4);
}

TEST_CASE("one squarer on an ECP5 takes each clock near where its variants change") {
  for (const int megahertz : {45, 46, 47, 75, 100})
    CHECK_NOTHROW(spec_at("--target ecp5 --squarers 1 --round faithful", megahertz));
}

TEST_CASE("a given latency meets each clock up to the one that it reaches, and none above") {
  for (const int stages : {17, 20}) {
    const std::string options =
        fmt::format("--width 9 --target asic --squarers 1 --stages {}", stages);
    CAPTURE(options);
    Spec spec = spec_at(options, 1);
    spec.frequency = max_frequency;
    const double reached = builder_for(spec)->reachable_clock(stages);
    for (const double share : {0.999, 0.8})
      CHECK(folded_of(spec_at(options, share * reached)).megahertz >= share * reached);
    CHECK_THROWS_AS(spec_at(options, 1.001 * reached), Error);
  }
}

TEST_CASE("a spare clock delays the squarer's operand, and not the components") {
  const auto bits_at = [](int stages) {
    return folded_of(spec_at(fmt::format("--target asic --squarers 1 --stages {}", stages), 10))
        .register_bits;
  };
  CHECK(bits_at(19) - bits_at(16) == 3 * 17);
}

TEST_SUITE("long") {
  TEST_CASE("many shared units meet every clock up to their best") { check_random_units(48); }

  TEST_CASE("one squarer in the OSU cells is no larger for a slower clock") {
    if (!has_reference_yosys()) return;
    double area = 0;
    for (const int megahertz : {10, 110, 130, 160}) {
      const Spec spec = spec_at("--target asic --squarers 1 --round faithful", megahertz);
      const double next = measure::map_to_cells(generate(spec), spec.name).area;
      CHECK(std::exchange(area, next) <= next);
    }
  }
}

}  // namespace
}  // namespace quatrot::test
