// This tests the bound of `--round faithful`. Co-simulation holds the hardware to the same bits.
#include <cmath>

#include "generator/spec/options.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/bench.hpp"
#include "sim/cosim/stimulus/quaternions.hpp"
#include "sim/model/faithful.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

using model::Int128;

/// Returns the units that leave out columns, with an output wide enough never to overflow.
std::vector<Spec> faithful_units(int width, int frac, int out_frac) {
  std::vector<Spec> specs;
  for (const Arch arch : {Arch::squarer, Arch::paper, Arch::direct}) {
    for (const Input input : {Input::any, Input::unit}) {
      specs.push_back(resolve({.width = width,
                               .frac = frac,
                               .out_width = 2 * (width - frac) + 2 + out_frac,
                               .out_frac = out_frac,
                               .round = Round::faithful,
                               .arch = arch,
                               .input = input}));
    }
  }
  return specs;
}

/// Returns the N of "at most N LSB" in the file's header.
double stated_bound(const Spec& spec) {
  auto header = words(generate(spec).substr(0, 2000));
  std::erase(header, "//");
  const auto most =
      std::find(std::find(header.begin(), header.end(), "Rounding"), header.end(), "most");
  REQUIRE(most != header.end());
  return std::stod(*(most + 1));
}

/// This gives the errors of a faithful unit, in LSB, against the exact unit for the same `--input`.
class Errors {
 public:
  explicit Errors(const Spec& spec)
      : dropped_(spec.dropped_bits()),
        faithful_(spec),
        exact_(resolve({.width = spec.width,
                        .frac = spec.frac,
                        .round = Round::exact,
                        .arch = spec.arch,
                        .input = spec.input})),
        unrounded_(spec.arch, spec.input == Input::unit, spec.width, spec.frac, dropped_) {}

  [[nodiscard]] double worst(const Quaternion& q) const {
    const Result actual = faithful_(q);
    const Result exact = exact_(q);
    Int128 worst = 0;
    for (std::size_t i = 0; i < actual.r.size(); ++i) {
      const auto error =
          static_cast<Int128>((low_bits(actual.r[i]) << dropped_) - low_bits(exact.r[i]));
      worst = std::max(worst, error < 0 ? -error : error);
    }
    return std::ldexp(static_cast<double>(worst), -dropped_);
  }

  /// Returns the signed error of one entry before it is rounded. The width may be up to 62.
  [[nodiscard]] double of_truncation(const Quaternion& q, std::size_t entry) const {
    const Int128 error = unrounded_({q[0], q[1], q[2], q[3]})[entry] -
                         static_cast<Int128>(low_bits(exact_(q).r[entry]));
    return std::ldexp(static_cast<double>(error), -dropped_);
  }

 private:
  static __uint128_t low_bits(const Code& code) {
    return __uint128_t{code.limbs[1]} << 64 | code.limbs[0];
  }

  int dropped_;
  Model faithful_;
  Model exact_;
  model::FaithfulEntries<Int128> unrounded_;
};

/// Changes a few bits at a time, and keeps each change that does not lower the score.
template <class Score>
double climb(const Spec& spec, Quaternion& q, Random& random, int steps, const Score& score) {
  double best = score(q);
  for (; steps > 0; --steps) {
    Quaternion next = q;
    const std::int64_t change = std::int64_t{1 + random.below(3)} << random.below(spec.width - 2);
    for (int count = 1 + random.below(2); count > 0; --count) next.at(random() % 4) ^= change;
    if (!defined_for(spec, next)) continue;
    if (const double value = score(next); value >= best) {
      best = value;
      q = next;
    }
  }
  return best;
}

void check_worst_error(const Spec& spec, double worst) {
  INFO(command_line("generate", spec));
  CHECK(worst < 1);
  CHECK(worst <= stated_bound(spec));
}

void check_every_input(int width, int frac, int out_frac) {
  for (const Spec& spec : faithful_units(width, frac, out_frac)) {
    const Errors errors(spec);
    auto next = cosim::exhaustive_source(spec, least_code(width), most_code(width));
    double worst = 0;
    while (const auto inputs = next())
      worst = std::max(worst, errors.worst(quaternion_of(*inputs)));
    check_worst_error(spec, worst);
  }
}

/// Seeks the inputs that lose most to the missing columns, and then the worst rounding near them.
void check_worst_inputs(int width, int effort) {
  Random random(static_cast<std::uint64_t>(width));
  for (const Spec& spec : faithful_units(width, width - 2, width - 2)) {
    const Errors errors(spec);
    double worst = 0;
    for (const std::size_t entry : {0U, 1U, 3U}) {
      for (const double sign : {-1.0, 1.0}) {
        Quaternion q = random_unit(spec, random);
        const auto lost = [&](const Quaternion& p) {
          return sign * errors.of_truncation(p, entry);
        };
        if (width <= 62) CHECK(climb(spec, q, random, effort * width, lost) < 0.5);
        const auto total = [&](const Quaternion& p) { return errors.worst(p); };
        worst = std::max(worst, climb(spec, q, random, effort * 16, total));
      }
    }
    check_worst_error(spec, worst);
    CHECK(worst > 0.55);  // Otherwise the search has done no better than `nearest`.
  }
}

TEST_CASE("faithful is within its stated bound for every input of width 4") {
  for (const int out_frac : {0, 1}) check_every_input(4, 3, out_frac);
}

TEST_CASE("faithful is within its stated bound for the worst inputs found") {
  for (const int width : {10, 13, 16, 24, 32, 47, 64}) check_worst_inputs(width, 20);
}

TEST_SUITE("long") {
  TEST_CASE("faithful is within its stated bound for every input of widths 5 and 6") {
    for (const int out_frac : {0, 1, 2}) check_every_input(5, 4, out_frac);
    check_every_input(6, 4, 1);
    check_every_input(6, 5, 0);
  }

  TEST_CASE("faithful is within its stated bound for the worst inputs found at every width") {
    for (int width = 10; width <= max_width; ++width) check_worst_inputs(width, 40);
  }
}

}  // namespace
}  // namespace quatrot::test
