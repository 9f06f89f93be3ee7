#include "sim/cosim/stimulus.hpp"

#include <cmath>
#include <set>

#include "generator/spec/options.hpp"
#include "tests/model/oracle.hpp"
#include "tests/support/helpers.hpp"

namespace quatrot::test {
namespace {

std::vector<Quaternion> first_inputs(const Spec& spec, std::uint64_t seed, std::size_t count) {
  Stimulus stimulus(spec, seed);
  std::vector<Quaternion> inputs(count);
  for (Quaternion& q : inputs) q = stimulus.next();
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

TEST_CASE("the corners bring every entry to a tie, and to both ends of the output's range") {
  for (const int width : {16, 33, 64}) {
    INFO("width " << width);
    const Spec spec = resolve({.width = width});
    const Wide lsb = Wide(1) << spec.dropped_bits();
    std::set<std::pair<std::size_t, bool>> ties;
    std::set<std::pair<std::size_t, bool>> ends;
    for (const Quaternion& q : corner_inputs(spec)) {
      const auto exact = rotated_axes(q);
      for (std::size_t i = 0; i < exact.size(); ++i) {
        const Wide size = abs(exact[i]);
        if (size % lsb == lsb / 2) ties.emplace(i, exact[i] < 0);
        const Wide beyond = size / lsb - most_code(width);
        if (beyond >= 1 && beyond <= 3) ends.emplace(i, exact[i] < 0);
      }
    }
    CHECK(ties.size() == 18);
    CHECK(ends.size() == 18);
  }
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
