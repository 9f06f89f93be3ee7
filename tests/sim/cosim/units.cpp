// Generated units against the golden model.
#include <fmt/format.h>

#include <array>

#include "quatrot/error.hpp"
#include "sim/cosim/converter.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

constexpr std::array architectures = {"squarer", "paper", "direct", "plain"};
constexpr std::array targets = {"generic", "asic", "ice40"};
constexpr std::array roundings = {"nearest", "even", "floor", "zero", "exact", "faithful"};
constexpr std::array registers = {"none", "outputs", "inputs", "both"};
constexpr std::array overflows = {"saturate", "wrap", "clamp"};
constexpr std::array widths = {4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14,
                               15, 16, 17, 18, 24, 31, 32, 33, 48, 64};

template <class Choices>
auto pick(const Choices& choices, Random& random) {
  return choices.at(random() % choices.size());
}

template <class Choices>
auto in_turn(const Choices& choices, std::size_t turn) {
  return choices.at(turn % choices.size());
}

std::string rounding_options(const std::string& round, const char* overflow) {
  return " --round " + round + (round == "exact" ? "" : std::string(" --overflow ") + overflow);
}

/// Options that change no result bit but for their order.
std::string random_shell(Random& random) {
  const int stages = random.below(2) == 0 ? random.below(4) : random.below(17);
  std::string options = fmt::format(" --stages {}", stages);
  if (random.below(3) == 0) options += " --transpose";
  if (stages > 0 && random.below(2) == 0) options += " --reset async-low";
  if (stages > 0 && random.below(3) == 0) {
    options += random.below(2) == 0 ? " --interface axis" : " --interface axis --order xyzw";
  }
  if (stages > 1)
    options += std::string(" --register ") + in_turn(registers, stages + options.size());
  return options;
}

/// Any legal unit of up to `widest` bits, with formats that nobody would choose among them.
Instance random_unit_instance(Random& random, int widest) {
  for (;;) {
    const int width = min_width + random.below(widest - min_width + 1);
    const int out_width = min_out_width + random.below(2 * width + 4);
    const auto sometimes = [&](int one_in, const std::string& text) {
      return random.below(one_in) == 0 ? text : "";
    };
    std::string options = fmt::format("--width {}", width);
    options += fmt::format(" --arch {}", pick(architectures, random));
    options += fmt::format(" --target {}", pick(targets, random));
    const std::string round = random.below(4) == 0 ? "faithful" : pick(roundings, random);
    options += rounding_options(round, pick(overflows, random));
    options += sometimes(2, fmt::format(" --frac {}", random.below(width)));
    if (round != "exact") options += sometimes(2, fmt::format(" --out-width {}", out_width));
    if (round != "exact")
      options += sometimes(2, fmt::format(" --out-frac {}", random.below(out_width)));
    options += sometimes(3, random.below(4) == 0 ? " --input normalize" : " --input unit");
    options += random.below(8) == 0
                   ? fmt::format(" --squarers {}", pick(std::array{1, 2, 5}, random))
                   : random_shell(random);
    try {
      spec_of(options);
    } catch (const Error&) {
      continue;
    }
    return generated(options);
  }
}

void check_random_units(std::uint64_t seed, std::size_t count, int widest, std::uint64_t vectors) {
  Random random(seed);
  std::vector<Instance> instances(count);
  for (Instance& instance : instances) instance = random_unit_instance(random, widest);
  check_together(instances, vectors);
}

TEST_CASE("every architecture in every rounding, with every target, overflow mode and input") {
  Random random(1);
  std::vector<Instance> instances;
  std::vector<Instance> diagonal;  // This still has each architecture and each rounding.
  for (std::size_t a = 0; a < architectures.size(); ++a) {
    for (std::size_t r = 0; r < roundings.size(); ++r) {
      instances.push_back(
          generated(fmt::format("--width {} --arch {} --target {} --input {}", 6 + (a + r) % 4,
                                architectures.at(a), in_turn(targets, a + r),
                                (a + r) % 2 == 0 ? "any" : "unit") +
                    rounding_options(roundings.at(r), in_turn(overflows, a + r + r / 3)) +
                    random_shell(random)));
      if (a == r % architectures.size()) diagonal.push_back(instances.back());
    }
  }
  check_together(runs_long() ? instances : diagonal, 2000);
}

/// For Xilinx and ECP5 parts, or with DSP blocks.
void check_fpga_units(std::uint64_t seed, std::size_t count, int widest) {
  Random random(seed);
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < count; ++i) {
    std::string options = fmt::format(
        "--width {} --target {}", min_width + random.below(widest - min_width + 1),
        in_turn(std::array{"xilinx", "ecp5", "xilinx --dsp", "ecp5 --dsp", "generic --dsp"}, i));
    const bool normalizes = i % 7 == 6 && widest <= 32;
    const char* const round = normalizes ? "faithful" : pick(roundings, random);
    options += rounding_options(round, pick(overflows, random));
    options += normalizes ? " --input normalize" : pick(std::array{"", " --input unit"}, random);
    if (!normalizes && i % 4 == 3) {
      options += fmt::format(" --squarers {}", pick(std::array{1, 2, 5}, random));
    } else {
      options += fmt::format(" --arch {}", pick(std::array{"squarer", "paper", "direct"}, random));
      options += random_shell(random);
    }
    instances.push_back(generated(options));
  }
  check_together(instances, 1000);
}

TEST_CASE("units for Xilinx and ECP5 parts, and with DSP blocks") { check_fpga_units(1, 10, 9); }

TEST_CASE("the default unit at every width of the sweep") {
  std::vector<Instance> narrow;
  std::vector<Instance> wide;
  for (const int width : widths) {
    (width <= 18 ? narrow : wide).push_back(generated(fmt::format("--width {}", width)));
  }
  check_together(sampled(narrow), 1000);
  if (runs_long()) check_together(wide, 200);
}

TEST_CASE("wide units of the other kinds" * doctest::test_suite("slow")) {
  check_together({generated("--width 24 --target ice40 --round faithful --input unit"),
                  generated("--width 33 --target asic --round even --interface axis"),
                  generated("--width 64 --arch plain --round exact --interface axis"),
                  generated("--width 8 --input normalize --interface axis")},
                 400);
}

TEST_CASE("units that are built for a clock, up to the longest latency" *
          doctest::test_suite("slow")) {
  check_together(
      {generated("--width 9 --target asic --frequency 500 --round even"),
       generated("--width 5 --target ice40 --frequency 100 --interface axis --register both"),
       generated("--width 4 --stages 2 --interface axis --register inputs --reset async-low"),
       generated("--width 4 --target ice40 --frequency 100 --stages 16"),
       generated("--width 4 --target asic --stages 64 --interface axis"),
       generated("--width 6 --target ice40 --squarers 1 --frequency 64")},
      400);
}

TEST_CASE("shared squarers" * doctest::test_suite("long")) {
  check_together(
      {generated("--squarers 1 --target ice40"),
       generated("--width 7 --squarers 2 --input unit --round faithful --reset async-low"),
       generated("--width 6 --squarers 5 --arch paper --round even --stages 16"),
       generated("--width 5 --squarers 2 --target asic --round exact --order xyzw")},
      600);
}

TEST_CASE("every input of width 4") {
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < roundings.size(); ++i) {
    instances.push_back(generated(fmt::format("--width 4 --arch {} --target {} --stages 0",
                                              in_turn(architectures, i), in_turn(targets, i)) +
                                  rounding_options(roundings.at(i), in_turn(overflows, i))));
  }
  check_together(instances, every_input);
}

TEST_CASE("every input of width 5" * doctest::test_suite("slow")) {
  check_together({generated("--width 5"), generated("--width 5 --target asic --round faithful")},
                 every_input);
}

TEST_CASE("a Converter gives the model's results through every interface, batch after batch") {
  for (const char* options : {"--arch plain --stages 0 --round exact",
                              "--arch plain --reset async-low", "--squarers 5 --order xyzw"}) {
    INFO(std::string(options));
    const Spec spec = spec_of(std::string("--width 5 ") + options);
    const Reference reference = reference_for(spec);
    Converter converter(spec);
    Stimulus stimulus(spec, 1);
    for (const std::size_t size : {1, 0, 300, 2}) {
      std::vector<Inputs> inputs(size);
      std::vector<Outputs> expected;
      expected.reserve(size);
      for (Inputs& codes : inputs) expected.push_back(reference(codes = stimulus.next()));
      CHECK((converter.convert(inputs) == expected));
    }
    if (!test::runs_long()) return;
  }
}

TEST_SUITE("long") {
  TEST_CASE("every architecture and target at every width of the sweep") {
    Random random(3);
    for (const int width : widths) {
      std::vector<Instance> instances;
      for (const char* arch : architectures) {
        for (const char* target : targets) {
          std::string options =
              fmt::format("--width {} --arch {} --target {}", width, arch, target);
          const char* const round = pick(roundings, random);
          options += rounding_options(round, pick(overflows, random));
          instances.push_back(generated(options + random_shell(random)));
        }
      }
      check_together(instances, 5000);
    }
  }

  TEST_CASE("many more units for FPGAs") {
    for (std::uint64_t seed = 300; seed < 303; ++seed) check_fpga_units(seed, 20, 18);
    check_fpga_units(303, 10, max_width);
  }

  TEST_CASE("many small units with random options") {
    for (std::uint64_t seed = 100; seed < 116; ++seed) check_random_units(seed, 25, 14, 4000);
  }

  TEST_CASE("many wide units with random options") {
    for (std::uint64_t seed = 200; seed < 208; ++seed) check_random_units(seed, 8, max_width, 4000);
  }
}

}  // namespace
}  // namespace quatrot::test
