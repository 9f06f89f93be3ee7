// Fits the delay model of a target to measured units, or checks that clocks are met.
//   clocks fit TARGET FOLDER UNITS ROUNDS
//   clocks check TARGET FOLDER UNITS [LIBERTY]
// FOLDER keeps each unit and its measured period.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <random>

#include "generator/build.hpp"
#include "generator/passes/period.hpp"
#include "generator/spec/options.hpp"
#include "generator/units/folded/clock.hpp"
#include "generator/units/pipelined/clock.hpp"
#include "generator/verilog/file.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/fpga.hpp"
#include "measure/flows/period.hpp"
#include "measure/gates/delays.hpp"
#include "measure/gates/library.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/parallel.hpp"

namespace quatrot {
namespace {

struct Sample {
  Spec spec;
  Unit unit;
  double period = 0;  // It is the measured period, or 0 if the unit does not fit the device.
};

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
  }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[between(0, static_cast<int>(choices.size()) - 1)];
  }

  // Most units are narrow, since those are quick to measure.
  Options unit(Target target) {
    const int kind = between(0, 11);
    const int widest =
        kind < 2 || target != Target::asic ? one_of({8, 12}) : one_of({8, 10, 12, 16, 24});
    const int width = between(widest * 2 / 3, widest);
    Options options{.width = width, .target = target};
    options.frac = width - one_of({2, 2, 2, 1, 3});
    options.input = kind == 0 ? Input::normalize : one_of({Input::any, Input::any, Input::unit});
    options.arch = one_of({Arch::squarer, Arch::squarer, Arch::paper, Arch::direct});
    if (kind == 1) options.arch = Arch::plain;
    if (kind != 0) {
      options.round = one_of({Round::nearest, Round::even, Round::floor, Round::zero, Round::exact,
                              Round::faithful, Round::faithful, Round::faithful});
    }
    if (options.round != Round::exact) {
      options.overflow =
          one_of({Overflow::saturate, Overflow::saturate, Overflow::wrap, Overflow::clamp});
      options.out_width = width + one_of({0, 0, -1, 4});
    }
    options.reset = one_of({Reset::sync, Reset::async_low});
    options.interface =
        kind > 9 ? Interface::axis : one_of({Interface::valid, Interface::valid, Interface::axis});
    options.registered =
        one_of({Register::none, Register::outputs, Register::inputs, Register::both});
    if (target == Target::ecp5 && kind != 1) options.dsp = between(0, 3) == 0;
    if (kind > 9) {
      options.squarers = one_of({1, 2, 5});
      options.arch = one_of({Arch::squarer, Arch::paper});
    }
    return options;
  }

  // The clock lies between a quarter of the best that the unit can meet and all of it.
  Spec clocked_unit(Target target, std::optional<CellDelays> delays) {
    Options options = unit(target);
    options.delays = delays;
    options.frequency = max_frequency;
    options.stages = max_stages;
    const auto best = static_cast<int>(builder_for(resolve(options))->reachable_clock(max_stages));
    options.frequency = between(best * (options.squarers ? 2 : 1) / 4, best * one_of({3, 4}) / 4);
    options.stages.reset();
    return settle(options);
  }

 private:
  std::mt19937 random_;
};

class Survey {
 public:
  Survey(Target target, std::filesystem::path folder, const char* liberty)
      : target_(target),
        folder_(std::move(folder)),
        library_(liberty != nullptr ? measure::load_library({liberty}) : measure::load_library()) {
    std::filesystem::create_directories(folder_);
    if (liberty != nullptr) delays_ = measure::delays_of(library_);
  }

  // `timing` takes the place of the target's own, if given.
  [[nodiscard]] std::vector<Sample> samples(unsigned seed, std::size_t count,
                                            const std::optional<Timing>& timing) const {
    std::vector<Sample> all(count);
    in_parallel(count, usable_cores(), [&](std::size_t i) {
      Sample& sample = all[i];
      sample.spec = Dice(1000 * seed + static_cast<unsigned>(i)).clocked_unit(target_, delays_);
      Technology technology = technology_for(sample.spec);
      technology.timing = timing.value_or(technology.timing);
      sample.unit = builder_for(sample.spec, technology)->build(sample.spec.stages);
      sample.period = kept_period(sample.spec, write_file_text(sample.spec, sample.unit));
    });
    std::erase_if(all, [](const Sample& sample) { return sample.period == 0; });
    return all;
  }

 private:
  [[nodiscard]] double kept_period(const Spec& spec, const std::string& verilog) const {
    const std::string name = content_hash(verilog + library_.digest);
    const auto path = folder_ / (name + ".ps");
    if (!std::filesystem::exists(path)) {
      write_file(folder_ / (name + ".v"), verilog);
      write_file(path, fmt::format("{:.0f}\n", measured_period(spec, verilog)));
    }
    return std::stod(read_file(path));
  }

  [[nodiscard]] double measured_period(const Spec& spec, const std::string& verilog) const {
    if (target_ == Target::asic) {
      return clock_period_ps(measure::map_to_cells(verilog, spec.name, library_), library_)
          .value_or(0);
    }
    const auto& family = target_ == Target::ecp5 ? measure::ecp5_family : measure::ice40_family;
    const auto megahertz =
        place_and_route(family, family.devices[0], verilog, spec.name, ports_of(spec)).fmax_mhz;
    return megahertz ? 1e6 / *megahertz : 0;
  }

  Target target_;
  std::filesystem::path folder_;
  measure::Library library_;
  std::optional<CellDelays> delays_;
};

// Returns the logarithm of the measured period over the model's.
double residual_of(const Sample& sample, const Timing& timing) {
  Technology technology = technology_for(sample.spec);
  technology.timing = timing;
  const Surroundings outside = sample.spec.is_folded()
                                   ? step_control_delays(timing, sample.spec.reset)
                                   : interface_delays(sample.spec, technology);
  return std::log(sample.period / period_of(sample.unit.netlists[0].netlist, technology, outside));
}

using Parts = std::array<double, timing_parts.size()>;

Timing timing_of(const Parts& parts) {
  Timing timing;
  for (std::size_t k = 0; k < parts.size(); ++k)
    timing.*timing_parts[k] = static_cast<int>(std::lround(parts[k]));
  return timing;
}

Parts parts_of(const Timing& timing) {
  Parts parts;
  for (std::size_t k = 0; k < parts.size(); ++k) parts[k] = timing.*timing_parts[k];
  return parts;
}

// Takes one Gauss-Newton step for the logarithms of the parts. A period that the model makes too
// short weighs more than one that is too long, and a part that few paths have stays near `old`.
Parts improved(const std::vector<Sample>& samples, Parts parts, const Parts& old) {
  constexpr double difference_step = 0.1;
  constexpr double regularisation = 0.2;
  constexpr double too_short_weight = 10;
  std::vector<double> residuals;
  std::vector<Parts> jacobian(samples.size());
  for (const Sample& sample : samples) {
    residuals.push_back(residual_of(sample, timing_of(parts)));
    for (std::size_t k = 0; k < parts.size(); ++k) {
      Parts trial = parts;
      trial[k] *= std::exp(difference_step);
      jacobian[residuals.size() - 1][k] =
          (residuals.back() - residual_of(sample, timing_of(trial))) / difference_step;
    }
  }
  constexpr std::size_t sweeps = 1500;  // Coordinate descent solves the step, a part at a time.
  Parts moves{};
  for (std::size_t turn = 0; turn < sweeps * parts.size(); ++turn) {
    const std::size_t k = turn % parts.size();
    if (parts[k] == 0) continue;
    double pull = -regularisation * (std::log(parts[k] / old[k]) + 2 * moves[k]);
    double stiffness = 2 * regularisation;
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      const double weight = residuals[i] > 0 ? too_short_weight : 1;
      pull += weight * residuals[i] * jacobian[i][k];
      stiffness += too_short_weight * jacobian[i][k] * jacobian[i][k];
    }
    moves[k] += pull / stiffness;
    for (std::size_t i = 0; i < residuals.size(); ++i)
      residuals[i] -= pull / stiffness * jacobian[i][k];
  }
  for (std::size_t k = 0; k < parts.size(); ++k) parts[k] *= std::exp(moves[k]);
  return parts;
}

int fit(const Survey& survey, Target target, std::size_t count, int rounds) {
  const Timing old = technology_for(resolve({.target = target})).timing;
  constexpr int steps_per_round = 5;
  Timing timing = old;
  std::vector<Sample> samples;
  for (int round = 1; round <= rounds; ++round) {
    // Registers go where the model is too hopeful, so each round builds new units by the last fit.
    std::ranges::move(survey.samples(round, count, timing), std::back_inserter(samples));
    Parts parts = parts_of(timing);
    for (int step = 0; step < steps_per_round; ++step)
      parts = improved(samples, parts, parts_of(old));
    const Timing best = timing_of(parts);
    std::vector<double> residuals;
    for (const Sample& sample : samples) {
      residuals.push_back(residual_of(sample, best));
      if (round < rounds) continue;
      fmt::print("{:+5.1f} % {:6.0f} ps {:2} stages  {}\n", 100 * residuals.back(), sample.period,
                 sample.spec.stages, fmt::join(arguments_of(sample.spec), " "));
    }
    std::ranges::sort(residuals);
    timing = best;
    fmt::print("From {} units, of which the worst needs a margin of {:.1f} %:", samples.size(),
               100 * std::expm1(residuals.back()));
    for (int Timing::*part : timing_parts) fmt::print(" {}", timing.*part);
    fmt::print("\n");
  }
  return 0;
}

int check(const Survey& survey, std::size_t count) {
  constexpr unsigned seed = 0;  // No round of a fit has these units.
  std::vector<double> slacks;
  for (const Sample& sample : survey.samples(seed, count, {})) {
    slacks.push_back(100 - sample.period * sample.spec.frequency / 1e4);
    fmt::print("{:+5.1f} % {:6.0f} ps {:2} stages  {}\n", slacks.back(), sample.period,
               sample.spec.stages, fmt::join(arguments_of(sample.spec), " "));
  }
  if (slacks.empty()) throw Error("no unit fits the device");
  std::ranges::sort(slacks);
  fmt::print("Slack of {} units: least {:.1f} %, median {:.1f} %\n", slacks.size(), slacks[0],
             (slacks[slacks.size() / 2] + slacks[(slacks.size() - 1) / 2]) / 2);
  return slacks[0] < 0 ? 1 : 0;
}

int run(const std::vector<const char*>& words) {
  const bool fits = words.size() == 5 && words[0] == std::string("fit");
  if (!fits && (words.size() / 2 != 2 || words[0] != std::string("check"))) {
    throw Error(
        "usage: clocks fit TARGET FOLDER UNITS ROUNDS, or check TARGET FOLDER UNITS [LIBERTY]");
  }
  const Target target = std::array{Target::asic, Target::ice40, Target::ecp5}.at(
      parse_choice("TARGET", words[1], {"asic", "ice40", "ecp5"}));
  const auto count = static_cast<std::size_t>(parse_number("UNITS", words[3], 1, 1000));
  const Survey survey(target, words[2], !fits && words.size() == 5 ? words[4] : nullptr);
  return fits
             ? fit(survey, target, count, static_cast<int>(parse_number("ROUNDS", words[4], 1, 99)))
             : check(survey, count);
}

}  // namespace
}  // namespace quatrot

int main(int argc, char** argv) {
  try {
    return quatrot::run({argv + 1, argv + argc});
  } catch (const std::exception& fault) {
    fmt::print(stderr, "clocks: {}\n", fault.what());
    return 2;
  }
}
