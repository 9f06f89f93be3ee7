#include "sim/proof/squarers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "sim/cosim/stimulus.hpp"
#include "sim/proof/exhaust.hpp"
#include "sim/proof/unproved.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

/// The squarers all read the low bits of one word in one logic, where equal circuits are the same.
struct Bench {
  Logic logic;
  Word inputs;
};

struct Trial {
  Word x;
  Word y;
  Word deviation;  ///< The error less `usual`, modulo the width of y * 2^cut.
  Int usual = 0;
};

Word settled_output(const Spec& spec, const Design& design, const Squarer& squarer, const Word& x,
                    Logic& logic) {
  const Circuit circuit = flatten(design, squarer.box.module);
  Binding held;
  for (const auto& [port, bits] : squarer.box.inputs) {
    if (bits.size() == 1 && node_of(bits[0]) == 0) held[circuit.input(port)] = bits[0];
  }
  bind_word(held, bits_of(circuit.inputs, squarer.x_ports), x);
  Word y = settle(circuit, spec.stages, logic, held)(bits_of(circuit.outputs, squarer.y_ports));
  for (const Bit input : logic.support(y)) {
    if (std::find(x.begin(), x.end(), input) != x.end()) continue;
    throw Unproved(fmt::format("{} depends on more than its input {}", squarer.box.instance,
                               squarer.x_ports[0]));
  }
  return y;
}

struct Sample {
  Int root;
  Int y;
};

std::vector<Sample> sample(const Logic& logic, const Trial& trial, Int offset) {
  Simulation simulation(logic, trial.y);
  Random random(1);
  for (int lane = 0; lane < Simulation::lanes; ++lane) simulation.set(trial.x, lane, random());
  simulation.run();
  std::vector<Sample> samples;
  samples.reserve(Simulation::lanes);
  for (int lane = 0; lane < Simulation::lanes; ++lane) {
    samples.push_back({simulation.get(trial.x, lane) - offset, simulation.get(trial.y, lane)});
  }
  return samples;
}

/// Takes the sign and the cut that leave the least error on samples. A wrong guess can only make
/// the proof fail, since the error is then measured on every input.
void guess_scale(const std::vector<Sample>& samples, Squarer& squarer, Trial& trial) {
  const int width = static_cast<int>(trial.y.size());
  const int last_cut = std::min(2 * static_cast<int>(trial.x.size()), max_int_bits - 20 - width);
  double best = std::numeric_limits<double>::infinity();
  for (int cut = 0; cut <= last_cut; ++cut) {
    for (const int sign : {1, -1}) {
      const auto error = [&](const Sample& at) {
        return at.y * power_of_two(cut) - sign * at.root * at.root;
      };
      double total = 0;
      for (std::size_t i = 1; i < samples.size(); ++i) {
        const Int step = wrapped(error(samples[i]) - error(samples[i - 1]), width + cut);
        total += std::ldexp(std::abs(static_cast<double>(step)), -cut);
      }
      if (total >= best) continue;
      best = total;
      squarer.sign = sign;
      squarer.cut = cut;
      trial.usual = wrapped(error(samples[0]), width + cut);
    }
  }
}

Trial prepare(const Spec& spec, const Design& design, Squarer& squarer, Bench& bench) {
  Logic& logic = bench.logic;
  while (bench.inputs.size() < squarer.x.size()) bench.inputs.push_back(logic.input());
  Trial trial;
  trial.x = resized(bench.inputs, squarer.x.size());
  trial.y = settled_output(spec, design, squarer, trial.x, logic);
  guess_scale(sample(logic, trial, squarer.offset), squarer, trial);

  // The square of x - offset, multiplied out so that folding the high bits of x loses nothing.
  const Int offset = squarer.offset;
  const Word exact = add_multiple(logic, square(logic, trial.x), -2 * offset, trial.x);
  const Word scaled = shifted(trial.y, squarer.cut);
  const Word rest = sum(logic, scaled, constant(-trial.usual - squarer.sign * offset * offset));
  trial.deviation = resized(add_multiple(logic, rest, -squarer.sign, exact), scaled.size());
  return trial;
}

/// Inputs that give the squarer this x, with the components that it does not read at 0 or at
/// random.
void add_suspects(const Spec& spec, const Squarer& squarer, Int x, std::vector<Quaternion>& all) {
  Random random(1);
  for (int attempt = 0; attempt < Simulation::lanes; ++attempt) {
    Quaternion q = attempt == 0 ? Quaternion{} : random_codes(spec, random);
    auto rest = static_cast<std::int64_t>(x - squarer.offset);
    auto sharers = 4 - std::count(squarer.root.begin(), squarer.root.end(), 0);
    for (int i = 0; i < 4; ++i) {
      if (squarer.root[i] == 0) continue;
      q[i] = rest / sharers-- / squarer.root[i];
      rest -= q[i] * squarer.root[i];
    }
    all.push_back(q);
  }
}

[[noreturn]] void refuse_squarer(const Spec& spec, const Squarer& squarer, const Extremes& found) {
  std::vector<Quaternion> suspects;
  for (const Int x : {found.at.least, found.at.most}) add_suspects(spec, squarer, x, suspects);
  throw Unproved(
      fmt::format("{} is {}", squarer.box.instance,
                  drops_columns(spec) ? "too far from a square" : "not a square plus a constant"),
      fmt::format("its error at the input {} is {} more than at the input {}", found.at.most,
                  found.range.most - found.range.least, found.at.least),
      suspects);
}

}  // namespace

SquarerCount check_squarers(const Spec& spec, const Design& design, Datapath& datapath,
                            bool show_progress) {
  Bench bench;
  std::vector<Trial> trials;
  std::map<std::pair<Word, Word>, std::optional<Extremes>> results;
  SquarerCount count;
  for (Squarer& squarer : datapath.squarers) {
    const Trial& trial = trials.emplace_back(prepare(spec, design, squarer, bench));
    if (!results.try_emplace({trial.x, trial.deviation}).second) continue;
    ++count.distinct;
    count.inputs += std::uint64_t{1} << trial.x.size();
  }

  std::optional<Progress> progress;
  if (show_progress) progress.emplace("squarers", count.inputs);
  const auto advance = [&](std::uint64_t inputs) {
    if (progress) progress->advance(inputs);
  };
  // An error that spans two output LSB cannot be within one of the exact value.
  const Int tolerance = drops_columns(spec) ? power_of_two(spec.dropped_bits() + 1) : 0;
  for (std::size_t j = 0; j < trials.size(); ++j) {
    const Trial& trial = trials[j];
    Squarer& squarer = datapath.squarers[j];
    auto& found = results.at({trial.x, trial.deviation});
    if (!found) found = exhaust(bench.logic, trial.x, trial.deviation, tolerance, advance);
    if (found->range.most - found->range.least > tolerance) refuse_squarer(spec, squarer, *found);
    squarer.error = found->range + Range{trial.usual, trial.usual};
  }
  return count;
}

}  // namespace quatrot::proof
