#include <cmath>
#include <set>
#include <tuple>

#include "generator/spec/options.hpp"
#include "sim/cosim/stimulus/corners.hpp"
#include "sim/cosim/stimulus/quaternions.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "sim/cosim/stimulus/two_squares.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/model/oracle.hpp"

namespace quatrot::test {
namespace {

std::vector<Quaternion> first_inputs(const Spec& spec, std::uint64_t seed, std::size_t count) {
  Stimulus stimulus(spec, seed);
  std::vector<Quaternion> inputs(count);
  for (Quaternion& q : inputs) q = quaternion_of(stimulus.next());
  return inputs;
}

TEST_CASE("the stimulus depends on the seed alone") {
  CHECK((first_inputs(resolve(), 5, 100) == first_inputs(resolve(), 5, 100)));
  CHECK((first_inputs(resolve(), 5, 100) != first_inputs(resolve(), 6, 100)));
}

TEST_CASE("the stimulus fits the format and keeps the promise of --input unit") {
  for (const int width : {4, 5, 16, 63, 64}) {
    for (const int frac : {1, width / 2, width - 2, width - 1}) {
      for (const Input input : {Input::any, Input::unit}) {
        const Spec spec = resolve({.width = width, .frac = frac, .input = input});
        INFO(command_line("verify", spec));
        const auto inputs = first_inputs(spec, 1, 12000);
        CHECK(std::all_of(inputs.begin(), inputs.end(), [&](const Quaternion& q) {
          const auto [least, most] = std::minmax_element(q.begin(), q.end());
          return defined_for(spec, q) && *least >= least_code(width) && *most <= most_code(width);
        }));
      }
    }
  }
}

TEST_CASE("the corners bring every entry to both ends of the output's range") {
  for (const int width : {16, 33, 64}) {
    INFO("width " << width);
    const Spec spec = resolve({.width = width});
    const Wide lsb = Wide(1) << spec.dropped_bits();
    std::set<std::pair<std::size_t, bool>> ends;
    for (const Quaternion& q : corner_inputs(spec)) {
      const auto exact = rotated_axes(q);
      for (std::size_t i = 0; i < exact.size(); ++i) {
        const Wide size = abs(exact[i]);
        const Wide beyond = size / lsb - most_code(width);
        if (beyond >= 1 && beyond <= 3) ends.emplace(i, exact[i] < 0);
      }
    }
    CHECK(ends.size() == 18);
  }
}

/// This holds an entry, its remainder, and whether the code below it is odd and is negative.
using Rounding = std::tuple<std::size_t, Wide, bool, bool>;

void add_roundings(const Spec& spec, const Model& exact, const Quaternion& q,
                   std::set<Rounding>& to) {
  const Result result = exact(q);
  for (std::size_t i = 0; i < result.r.size(); ++i) {
    const Wide value = to_wide(result.r[i]);
    const Wide code = shift_down(value, spec.dropped_bits());
    if (abs(2 * code + 1) > Wide(2) << spec.out_frac) continue;  // Beyond +-1 it may overflow.
    to.emplace(i, value - code * (Wide(1) << spec.dropped_bits()), code % 2 != 0, code < 0);
  }
}

std::set<Rounding> roundings_of_ties(const Spec& spec, const Model& exact) {
  std::set<Rounding> found;
  Ties ties(spec, 1);
  while (const auto q = ties.next()) add_roundings(spec, exact, *q, found);
  return found;
}

/// Checks that the ties have every rounding 2^k from the turning point for which `can_occur` holds.
template <class CanOccur>
void check_ties(const std::string& input, const std::string& output, const CanOccur& can_occur) {
  INFO(input << " " << output);
  const Spec spec = spec_of(input + " " + output);
  const auto found = roundings_of_ties(spec, Model(spec_of(input + " --round exact")));
  const Wide lsb = Wide(1) << spec.dropped_bits();
  const Wide turn = spec.round == Round::zero || spec.round == Round::floor ? lsb : lsb / 2;
  int due = 0;
  int missing = 0;
  for (Wide distance = 0; distance < lsb; distance = std::max<Wide>(1, 2 * distance)) {
    for (std::size_t i = 0; i < 72; ++i) {
      const Wide remainder = (i % 2 == 0 ? Wide(turn + distance) : Wide(turn - distance)) % lsb;
      const Rounding rounding{i / 8, remainder, i / 2 % 2 == 0, i / 4 % 2 == 0};
      if (!can_occur(rounding)) continue;
      ++due;
      missing += found.contains(rounding) ? 0 : 1;
    }
  }
  CHECK(due > 9 * spec.dropped_bits());
  CHECK(missing == 0);
}

TEST_CASE("the ties put every entry at every power of two from where its rounding turns") {
  const auto unless_odd_off_diagonal = [](const Rounding& rounding) {
    return std::get<0>(rounding) % 4 == 0 || std::get<1>(rounding) % 2 == 0;
  };
  check_ties("--width 32", "--round even", unless_odd_off_diagonal);
  check_ties("--width 48 --frac 47", "--round zero --out-width 8", unless_odd_off_diagonal);
  check_ties("--width 64 --frac 63", "--out-width 5", unless_odd_off_diagonal);
}

TEST_CASE("for unit input, the ties have all that trying every input finds") {
  for (const std::string input :
       {"--width 6 --input unit", "--width 6 --input unit --arch direct"}) {
    const Spec spec = spec_of(input);
    const Model exact(spec_of(input + " --round exact"));
    std::set<Rounding> possible;
    for (int i = 0; i < 1 << 20; i += 11) {
      const Quaternion q = {i % 32 - 16, i / 32 % 32 - 16, i / 1024 % 32 - 16, i / 32768 - 16};
      if (defined_for(spec, q)) add_roundings(spec, exact, q, possible);
    }
    check_ties(input, "", [&](const Rounding& rounding) { return possible.contains(rounding); });
  }
}

TEST_CASE("for wide unit input, the ties have what a sum of two squares can be") {
  check_ties("--width 40 --input unit", "--out-width 16", [](const Rounding& rounding) {
    // r02, r10 and r21 are such a sum less 1. Remainders 2^k above a half, but for the top few, can
    // occur.
    const Wide above_half = std::get<1>(rounding) - (Wide(1) << 61);
    const std::size_t entry = std::get<0>(rounding);
    return (entry == 2 || entry == 3 || entry == 7) && above_half > 0 && above_half < Wide(1) << 59;
  });
}

TEST_CASE("two_squares splits just the sums of two squares") {
  std::set<int> sums;
  for (int i = 0; i < 100 * 100; ++i) sums.insert((i / 100) * (i / 100) + (i % 100) * (i % 100));
  const auto is_split = [](Unsigned128 n) {
    const auto roots = two_squares(n);
    return roots &&
           static_cast<Unsigned128>((*roots)[0] * (*roots)[0] + (*roots)[1] * (*roots)[1]) == n;
  };
  for (int n = 0; n < 9000; ++n) REQUIRE(is_split(n) == sums.contains(n));
  CHECK(is_split((Unsigned128{1} << 100) + 277));  // It is a prime.
  CHECK_FALSE(two_squares((Unsigned128{1} << 127) - 1));
}

TEST_CASE("random rotations have norm 1 and favour no component") {
  constexpr int count = 20000;
  Random random(3);
  std::array<double, 4> mean{};
  std::array<double, 4> fourth_moment{};
  double worst = 0;
  for (int n = 0; n < count; ++n) {
    const auto q = random_rotation(random);
    worst = std::max(worst, std::abs(std::hypot(q[0], q[1], std::hypot(q[2], q[3])) - 1));
    for (std::size_t i = 0; i < q.size(); ++i) {
      mean[i] += q[i] / count;
      fourth_moment[i] += std::pow(q[i], 4) / count;
    }
  }
  CHECK(worst < 1e-15);
  for (const double value : mean) CHECK(std::abs(value) < 0.015);
  for (const double value : fourth_moment) CHECK(std::abs(value - 1.0 / 8) < 0.006);
}

TEST_CASE("quantize takes the nearest code that fits") {
  CHECK((quantize(resolve(), {1, -0.5, 0.00004, -0.00002}) == Quaternion{16384, -8192, 1, 0}));
  CHECK((quantize(resolve({.width = 64, .frac = 63}), {1, -1, 0.5, 0}) ==
         Quaternion{INT64_MAX, INT64_MIN, std::int64_t{1} << 62, 0}));
}

}  // namespace
}  // namespace quatrot::test
