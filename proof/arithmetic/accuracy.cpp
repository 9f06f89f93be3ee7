#include "proof/arithmetic/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "proof/arithmetic/adders.hpp"
#include "proof/arithmetic/remainder.hpp"
#include "proof/logic/exhaust.hpp"
#include "proof/logic/polynomial.hpp"
#include "proof/logic/unproved.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::proof {
namespace {

struct Sample {
  Int exact;
  Int y;
};

std::vector<Sample> samples_of(const Logic& logic, const Specimen& specimen) {
  LogicSimulation simulation(logic, specimen.y);
  Random random(1);
  for (const Literal input : logic.support(joined(specimen.x)))
    simulation.set_lanes(input, random());
  simulation.run();
  std::vector<Sample> samples;
  for (int lane = 0; lane < LogicSimulation::lanes; ++lane) {
    const Int first = simulation.get(specimen.x.front(), lane) - specimen.offsets.front();
    const Int last = simulation.get(specimen.x.back(), lane) - specimen.offsets.back();
    samples.push_back({specimen.times * first * last, simulation.get(specimen.y, lane)});
  }
  return samples;
}

/// Returns the operands whose bits lie end to end in `bits`.
std::vector<Int> operands_in(const Specimen& specimen, Int bits) {
  std::vector<Int> values;
  for (const BitVector& x : specimen.x) {
    values.push_back(wrapped(bits, static_cast<int>(x.size())));
    bits = shift_down(bits, static_cast<int>(x.size()));
  }
  return values;
}

/// Returns y * 2^shift less the signed exact value, with the adders undone.
Polynomial error_polynomial(const Logic& logic, const Specimen& specimen,
                            const BlockAccuracy& guess) {
  Polynomial error(static_cast<int>(specimen.y.size()) + guess.shift);
  error.add_product(power_of_two(guess.shift), undo_adders(logic, specimen.y));
  std::vector<BitSum> roots;
  for (std::size_t k = 0; k < specimen.x.size(); ++k) {
    roots.emplace_back(weighted(specimen.x[k])).emplace_back(high, -specimen.offsets[k]);
  }
  error.add_product(-guess.sign * specimen.times, roots.front(), roots.back());
  return error;
}

/// Lists what the block may have left out below its truncation column, the likeliest first.
std::vector<Remainder> remainders_of(Logic& logic, const Specimen& specimen, int shift) {
  const BitVector& y = specimen.y;
  const auto varying = std::ranges::find_if(y, [](Literal bit) { return node_of(bit) != 0; });
  const int column = shift + static_cast<int>(varying - y.begin());
  std::vector<BitVector> x = specimen.x;
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (specimen.offsets[k] != -1) continue;
    for (Literal& bit : x[k]) bit = invert(bit);  // The block was given a complement.
  }
  if (x.size() == 1) return {square_remainder(logic, x[0], column, y), {}};
  return {product_remainder(logic, x[0], x[1], column, y),
          product_remainder(logic, x[1], x[0], column, y),
          {}};
}

/// Builds the exact value. A square is multiplied out, so that folding high bits loses nothing.
BitVector exact_value(Logic& logic, const Specimen& specimen) {
  const auto& [x, offsets, times, y] = specimen;
  BitVector total = x.size() == 1 ? square(logic, x[0]) : product(logic, x[0], x[1]);
  total = add_multiple(logic, total, -offsets.front(), x.back());
  total = add_multiple(logic, total, -offsets.back(), x.front());
  return add_multiple(logic, constant(times * offsets.front() * offsets.back()), times, total);
}

}  // namespace

BlockAccuracy guess_scale(const Logic& logic, const Specimen& specimen) {
  const std::vector<Sample> samples = samples_of(logic, specimen);
  const int width = static_cast<int>(specimen.y.size());
  const auto last_shift = static_cast<int>(
      std::min(specimen.x.front().size() + specimen.x.back().size(), max_block_bits));
  const auto zeros =
      std::ranges::find_if(specimen.y, [](Literal bit) { return bit != low; }) - specimen.y.begin();
  BlockAccuracy guess;
  double best = std::numeric_limits<double>::infinity();
  for (int shift = 0; shift <= last_shift; ++shift) {
    for (const int sign : {1, -1}) {
      const auto error = [&](const Sample& at) {
        return at.y * power_of_two(shift) - sign * at.exact;
      };
      double total = 0;
      for (std::size_t i = 1; i < samples.size(); ++i) {
        const Int step = wrapped(error(samples[i]) - error(samples[i - 1]), width + shift);
        total += std::ldexp(std::abs(static_cast<double>(step)), -shift);
      }
      if (total >= best) continue;
      best = total;
      const Int usual = wrapped(error(samples[0]), width + shift);
      guess = {sign, shift, {usual, usual}, static_cast<int>(zeros)};
    }
  }
  return guess;
}

BlockAccuracy accuracy_by_algebra(Logic& logic, const Specimen& specimen, BlockAccuracy guess,
                                  bool may_be_truncated) {
  const Polynomial error = error_polynomial(logic, specimen, guess);
  std::string reason = "it is not its rows, truncated at one column";
  for (const Remainder& remainder :
       may_be_truncated ? remainders_of(logic, specimen, guess.shift) : std::vector<Remainder>(1)) {
    Polynomial rest = error;
    rest.add_product(guess.sign, remainder.bits);
    try {
      rest.rewrite(logic);
    } catch (const Unproved& limit) {
      reason = limit.what();
      continue;
    }
    const BitVector term = rest.simplest_term();
    if (term.empty()) {
      const Int bias = rest.constant_term();
      guess.error = Range{bias, bias} + Range{-guess.sign, -guess.sign} * Range{0, remainder.most};
      return guess;
    }
    if (may_be_truncated) continue;
    const BitVector x = joined(specimen.x);
    Int bits = 0;
    for (const Literal input : term)
      bits += power_of_two(static_cast<int>(std::ranges::find(x, input) - x.begin()));
    throw Disparity(operands_in(specimen, 0), operands_in(specimen, bits));
  }
  throw Inconclusive(reason);
}

BlockAccuracy accuracy_by_trial(Logic& logic, const Specimen& specimen, BlockAccuracy guess,
                                const Int& tolerance,
                                const std::function<void(std::uint64_t)>& advance) {
  const BitVector exact = exact_value(logic, specimen);
  const BitVector scaled = shifted(specimen.y, guess.shift);
  const BitVector rest = sum(logic, scaled, constant(-guess.error.least));
  const BitVector deviation = resized(add_multiple(logic, rest, -guess.sign, exact), scaled.size());
  const Extremes found = exhaust(logic, joined(specimen.x), deviation, tolerance, advance);
  if (found.range.most - found.range.least > tolerance) {
    throw Disparity(operands_in(specimen, found.at.least), operands_in(specimen, found.at.most));
  }
  guess.error = guess.error + found.range;
  return guess;
}

}  // namespace quatrot::proof
