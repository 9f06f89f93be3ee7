// Measures random structures, and compares their sizes and clocks with the estimates that choose
// them.
//   rates TARGET FOLDER UNITS [SEED]
// FOLDER keeps each unit and its figures. The last lines give the best fits, for
// generator/spec/size.cpp and generator/technology/technology.cpp, and how far each estimate is
// off.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <random>
#include <sstream>

#include "generator/build.hpp"
#include "generator/spec/choice.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/size.hpp"
#include "generator/units/loop/clock.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"
#include "measure/flows/period.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"

namespace quatrot {
namespace {

struct Sample {
  Spec spec;
  double size = 0;    // On an FPGA this counts LUTs.
  double period = 0;  // It is 0 unless the unit is one loop, and its target can be timed.
};

// Most units are small, since those are the commonest, and are quick to measure.
Spec random_unit(Target target, unsigned seed) {
  std::mt19937 random(seed);
  const auto one_of = [&](const auto& choices) { return choices[random() % choices.size()]; };
  const int rate =
      one_of(std::array{2, 5, 12, 20, 40, 40, 60, 100, 100, 200, 200, 400, 800, 800, 800});
  Options options{
      .width = rate < 20 ? one_of(std::array{8, 10}) : one_of(std::array{8, 12, 16, 16, 20}),
      .round = one_of(
          std::array{Round::nearest, Round::nearest, Round::faithful, Round::even, Round::zero}),
      .input = one_of(std::array{Input::any, Input::any, Input::any, Input::unit}),
      .target = target,
      .op = one_of(std::array{Operation::matrix, Operation::rotate, Operation::rotate}),
      .clocks_per_result = rate};
  if (rate == 800 && random() % 3 == 0) {
    options.input = Input::normalize;
    options.round.reset();
  }
  if (rate == 800 && options.input != Input::unit && random() % 3 > 0) {
    options.serial = true;
    options.clocks_per_result.reset();
    return resolve(options);
  }
  const auto ranked = ranked_structures(options, resolve(options), rate < 20 ? 2 : 16);
  options.structure = structure_text(one_of(ranked).structure);
  return resolve(options);
}

std::string measured(const Spec& spec, const std::string& verilog) {
  const Structure structure = structure_of(spec);
  const bool is_timed = structure.matrix_loop && !structure.vector_loop;
  if (spec.target == Target::asic) {
    const measure::Library library = measure::load_library();
    const auto unit = measure::map_to_cells(verilog, spec.name, library);
    return fmt::format("{} {}", unit.area, is_timed ? clock_period_ps(unit, library).value() : 0);
  }
  const auto& family = spec.target == Target::ice40  ? measure::ice40_family
                       : spec.target == Target::ecp5 ? measure::ecp5_family
                                                     : measure::xilinx_family;
  if (!is_timed || family.devices.empty())
    return fmt::format("{} 0", synthesise_fpga(family, verilog, spec.name).cells.luts);
  const auto unit = place_and_route(family, family.devices[0], verilog, spec.name, ports_of(spec));
  return fmt::format("{} {:.0f}", unit.cells.luts, 1e6 / unit.fmax_mhz.value());
}

Sample sample_of(const Spec& spec, const std::filesystem::path& folder) {
  const std::string verilog = generate(spec);
  const auto path = folder / (content_hash(verilog) + ".txt");
  if (!std::filesystem::exists(path)) write_file(path, measured(spec, verilog));
  Sample sample{spec};
  std::istringstream(read_file(path)) >> sample.size >> sample.period;
  return sample;
}

// A flip-flop is no LUT, so on an FPGA its weight is left out of the comparison.
Parts measured_parts(const Spec& spec) {
  Parts parts = parts_of(spec);
  if (spec.target != Target::asic) parts.flip_flops = 0;
  return parts;
}

// Coordinate descent finds the weights with the least squares of relative errors. Many parts rise
// and fall together, so each weight is drawn a little towards its present value.
Parts fitted_weights(const std::vector<Sample>& samples) {
  constexpr int sweeps = 2000;
  constexpr double regularisation = 0.05;
  std::vector<Parts> counts;
  counts.reserve(samples.size());
  for (const Sample& sample : samples) counts.push_back(measured_parts(sample.spec));
  std::vector<double> errors(samples.size(), 1);
  Parts weights;
  for (int turn = 0; turn < sweeps; ++turn) {
    for (double Parts::*part : all_parts) {
      Parts one;
      one.*part = 1;
      const double present = size_of(samples[0].spec, one);
      double stiffness = regularisation / (present * present);
      double pull = stiffness * (present - weights.*part);
      for (std::size_t i = 0; i < samples.size(); ++i) {
        pull += errors[i] * counts[i].*part / samples[i].size;
        stiffness += std::pow(counts[i].*part / samples[i].size, 2);
      }
      const double move = pull / stiffness;
      weights.*part += move;
      for (std::size_t i = 0; i < samples.size(); ++i)
        errors[i] -= move * counts[i].*part / samples[i].size;
    }
  }
  return weights;
}

// The clock that is promised has the technology's margin. A promise that a unit misses costs more
// than one that it beats.
LoopTiming fitted_shares(const std::vector<Sample>& samples) {
  constexpr double missed_weight = 60;
  const Technology technology = technology_for(samples[0].spec);
  std::vector<std::tuple<LoopTimer, kind::Loop, double>> loops;
  for (const auto& [spec, size, period] : samples) {
    if (period > 0)
      loops.emplace_back(LoopTimer(spec, technology), std::get<kind::Loop>(kind_of(spec)), period);
  }
  const auto cost_of = [&](const LoopTiming& shares) {
    double cost = 0;
    for (auto& [timer, loop, period] : loops) {
      const double error =
          std::log(technology.megahertz(timer.period(loop, shares)) * period / 1e6);
      cost += error * error * (error > 0 ? missed_weight : 1);
    }
    return cost;
  };
  LoopTiming best = technology.loop;
  std::mt19937 random(1);
  double least = cost_of(best);
  for (int turn = 0; turn < 3000 && !loops.empty(); ++turn) {
    LoopTiming trial = best;
    for (int LoopTiming::*part : loop_timing_parts) {
      const int reach = 1 + trial.*part / 8;
      if (random() % 3 == 0)
        trial.*part =
            std::max(0, trial.*part + std::uniform_int_distribution(-reach, reach)(random));
    }
    if (const double cost = cost_of(trial); cost < least)
      std::tie(least, best) = std::pair(cost, trial);
  }
  return best;
}

void print_spread(const char* subject, std::vector<double> errors) {
  if (errors.empty()) return;
  std::ranges::sort(errors);
  fmt::print(
      "The estimated {} of {} units is off by {:+.1f} to {:+.1f} %, and by {:+.1f} % in the "
      "median.\n",
      subject, errors.size(), errors.front(), errors.back(), errors[errors.size() / 2]);
}

void report(const std::vector<Sample>& samples) {
  std::vector<double> sizes;
  std::vector<double> clocks;
  for (const auto& [spec, size, period] : samples) {
    sizes.push_back(100 * size_of(spec, measured_parts(spec)) / size - 100);
    if (period > 0)
      clocks.push_back(builder_for(spec)->reachable_clock(spec.stages) * period / 1e4 - 100);
    fmt::print("size {:6.0f} {:+5.1f} %  period {:5.0f} clock {:+5.1f} %  {}\n", size, sizes.back(),
               period, period > 0 ? clocks.back() : 0, fmt::join(arguments_of(spec), " "));
  }
  const Parts weights = fitted_weights(samples);
  fmt::print("These weights fit best:");
  for (double Parts::*part : all_parts) fmt::print(" {:.3g}", weights.*part);
  const LoopTiming shares = fitted_shares(samples);
  fmt::print("\nThese shares of a loop's paths fit best:");
  for (int LoopTiming::*part : loop_timing_parts) fmt::print(" {}", shares.*part);
  fmt::print("\n");
  print_spread("size", sizes);
  print_spread("clock", clocks);
}

void run(const std::vector<const char*>& words) {
  if (words.size() != 3 && words.size() != 4)
    throw Error("usage: rates TARGET FOLDER UNITS [SEED]");
  const Target target = std::array{Target::asic, Target::ice40, Target::xilinx, Target::ecp5}.at(
      parse_choice("TARGET", words[0], {"asic", "ice40", "xilinx", "ecp5"}));
  std::filesystem::create_directories(words[1]);
  std::vector<Sample> samples(static_cast<std::size_t>(parse_number("UNITS", words[2], 1, 1000)));
  const auto seed =
      static_cast<unsigned>(words.size() == 4 ? parse_number("SEED", words[3], 0, 1000) : 0);
  in_parallel(samples.size(), usable_cores(), [&](std::size_t i) {
    samples[i] = sample_of(random_unit(target, 1000 * seed + static_cast<unsigned>(i)), words[1]);
  });
  report(samples);
}

}  // namespace
}  // namespace quatrot

int main(int argc, char** argv) {
  try {
    quatrot::run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& fault) {
    fmt::print(stderr, "rates: {}\n", fault.what());
    return 2;
  }
}
