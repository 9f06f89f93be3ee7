// The proofs of the normalisers trust these lemmas, which docs/prove.md states. Each is tried on
// every small input. Those come close to its bound, so a smaller bound would fail here.
#include <algorithm>
#include <array>
#include <cmath>

#include "proof/arithmetic/layer.hpp"
#include "proof/units/loop/divisions.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::proof {
namespace {

using Point = std::array<double, 4>;

/// Lists every nonzero q whose components are whole numbers from -`most` to `most`, times `step`.
std::vector<Point> grid_of(int most, double step) {
  std::vector<Point> points;
  const int side = 2 * most + 1;
  for (int code = 0; code < side * side * side * side; ++code) {
    Point q{};
    int rest = code;
    for (double& component : q) component = step * (std::exchange(rest, rest / side) % side - most);
    if (q != Point{}) points.push_back(q);
  }
  return points;
}

double distance_between(const Point& a, const Point& b) {
  return std::hypot(std::hypot(a[0] - b[0], a[1] - b[1]), std::hypot(a[2] - b[2], a[3] - b[3]));
}

Point direction_of(Point q) {
  const double length = distance_between(q, {});
  for (double& component : q) component /= length;
  return q;
}

/// Leaves the constants out, since the lemmas are about differences.
std::vector<double> entries_at(const LayerEquations& layer, const Point& q) {
  std::vector<double> entries;
  for (const Quadratic& form : layer.forms) {
    double& entry = entries.emplace_back();
    for (std::size_t i = 0; i < q.size(); ++i) {
      for (std::size_t j = 0; j < q.size(); ++j) entry += form.weight[i][j] * q[i] * q[j];
    }
  }
  return entries;
}

double largest_change(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
  return largest;
}

TEST_CASE("lemma: the signs of a division that does not restore give its quotient") {
  constexpr int bits = 5;
  Logic logic;
  const BitVector dividend = logic.inputs(bits + 1);
  const BitVector divisor = logic.inputs(bits);
  BitVector remainder = dividend;
  BitVector signs;
  for (int count = 1; count <= 7; ++count) {
    signs.push_back(remainder.back());
    const BitVector quotient = quotient_of(signs);
    LogicSimulation simulation(logic, joined({quotient, remainder}));
    int wrong = 0;
    for (int n = 1; n < 1 << bits; ++n) {
      for (int t = -n; t <= n; ++t) {
        simulation.set(dividend, 0, t);
        simulation.set(divisor, 0, n);
        simulation.run();
        const Int excess = t * power_of_two(count - 1) - simulation.get(quotient, 0) * n;
        wrong += int{excess < 0 || excess > n || abs(simulation.get(remainder, 0)) > n};
      }
    }
    CHECK_MESSAGE(wrong == 0, count, " signs");
    remainder = next_remainder(logic, remainder, divisor);
  }
}

TEST_CASE("lemma: no entry is larger than |q|^2") {
  const LayerEquations layer = matrix_layer(test::spec_of("--width 4"));
  double largest = 0;
  for (const Point& q : grid_of(8, 1)) {
    largest = std::max(largest,
                       largest_change(entries_at(layer, direction_of(q)), std::vector<double>(9)));
  }
  CHECK(largest == doctest::Approx(1));
}

TEST_CASE("lemma: a step of e from a unit quaternion moves an entry by at most N e (2 + e)") {
  const LayerEquations layer = matrix_layer(test::spec_of("--width 4 --input unit"));
  int norm = 0;
  for (const Quadratic& form : layer.forms) norm = std::max(norm, norm_of(form));
  std::vector<std::pair<Point, std::vector<double>>> others;
  for (const Point& u : grid_of(3, 0.5)) others.emplace_back(u, entries_at(layer, u));
  double largest = 0;
  for (const Point& q : grid_of(1, 1)) {
    const std::vector<double> entries = entries_at(layer, direction_of(q));
    for (const auto& [u, moved] : others) {
      if (const double e = distance_between(direction_of(q), u); e > 0)
        largest = std::max(largest, largest_change(entries, moved) / (norm * e * (2 + e)));
    }
  }
  CHECK(largest == doctest::Approx(1));
}

TEST_CASE("lemma: a step from a to b moves an entry of the rotation by at most 2 |a - b| / |a|") {
  const LayerEquations layer = matrix_layer(test::spec_of("--width 4"));
  std::vector<std::pair<Point, std::vector<double>>> points;
  for (const Point& q : grid_of(2, 1)) points.emplace_back(q, entries_at(layer, direction_of(q)));
  double largest = 0;
  for (const auto& [a, from] : points) {
    const double length = distance_between(a, {});
    for (const auto& [b, to] : points) {
      if (a != b)
        largest = std::max(largest, largest_change(from, to) * length / 2 / distance_between(a, b));
    }
  }
  CHECK(largest <= 1);
  CHECK(largest > 0.95);
}

}  // namespace
}  // namespace quatrot::proof
