// These cases compare the golden model with the true rotation, and with the generator's bound.
#include <algorithm>
#include <cmath>

#include "generator/arch/architectures.hpp"
#include "generator/normalize/bound.hpp"
#include "generator/normalize/precision.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/stimulus/stimulus.hpp"
#include "sim/model/normalize.hpp"
#include "tests/generator/normalize/common.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

// Its 64 bits leave 16 to spare below the finest output.
using Real = long double;
using Matrix = std::array<Real, 9>;

// Rodrigues' formula is I + 2 (w K + K^2) / |q|^2, where K is the cross product with (x, y, z).
Matrix true_rotation(const Quaternion& q) {
  const auto real = [&](std::size_t i) { return static_cast<Real>(q[i]); };
  const Real w = real(0), x = real(1), y = real(2), z = real(3);
  const Real s = 2 / (w * w + x * x + y * y + z * z);
  return {1 - s * (y * y + z * z), s * (x * y - w * z),     s * (x * z + w * y),
          s * (x * y + w * z),     1 - s * (x * x + z * z), s * (y * z - w * x),
          s * (x * z - w * y),     s * (y * z + w * x),     1 - s * (x * x + y * y)};
}

// The error is in output LSB.
double error_of(const Spec& spec, const Quaternion& q, const Result& result) {
  const Matrix truth = true_rotation(q);
  const auto one = static_cast<Real>(std::int64_t{1} << spec.out_frac);
  Real worst = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const auto code = static_cast<std::int64_t>(result.r[i].limbs[0]);
    worst = std::max(worst, std::abs(static_cast<Real>(code) - truth[i] * one));
  }
  return static_cast<double>(worst);
}

double stated_bound(const Spec& spec) {
  const Graph core = graph_of(spec.arch, Input::unit);
  return normalize::error_budget_of(normalize::precision_for(spec, core), core, spec.out_frac)
      .total();
}

double worst_of_all_inputs(const Spec& spec) {
  const Model model(spec);
  const int spare = 64 - spec.width;
  double worst = 0;
  for (std::uint64_t bits = 1; bits >> (4 * spec.width) == 0; ++bits) {
    const auto code = [&](int i) {
      return static_cast<std::int64_t>(bits >> (i * spec.width) << spare) >> spare;
    };
    const Quaternion q = {code(0), code(1), code(2), code(3)};
    worst = std::max(worst, error_of(spec, q, model(q)));
  }
  return worst;
}

// Returns the error ahead of the last rounding, which would hide the slope from a search.
class Climber {
 public:
  explicit Climber(const Spec& spec)
      : spec_(spec),
        entries_(spec),
        unit_(std::ldexp(Real{1}, -2 * model::NormalizeSizes(spec).u_frac)) {}

  double climb(Quaternion q, int steps) {
    double height = error(q);
    for (int step = 0; step < steps; ++step) {
      Quaternion next = q;
      // Low bits keep the direction, and change what the truncated rows lose.
      const int bits = 1 + random_.below(std::min(spec_.width - 1, 62));
      next[static_cast<std::size_t>(random_.below(4))] ^=
          static_cast<std::int64_t>(random_() >> (64 - bits));
      const double next_height = error(next);
      if (next_height <= height) continue;
      height = next_height;
      q = next;
    }
    return height;
  }

 private:
  [[nodiscard]] double error(const Quaternion& q) const {
    if (q == Quaternion{}) return 0;
    const Matrix truth = true_rotation(q);
    const auto r = entries_.unrounded(q);
    Real worst = 0;
    for (std::size_t i = 0; i < r.size(); ++i) {
      worst = std::max(worst, std::abs(static_cast<Real>(r[i]) * unit_ - truth[i]));
    }
    return static_cast<double>(std::ldexp(worst, spec_.out_frac));
  }

  Spec spec_;
  model::NormalizedEntries<model::Int128> entries_;
  Real unit_;
  Random random_{1};
};

// Returns the ends of each octave of lambda, with the length in one component or spread over all.
std::vector<Quaternion> hard_inputs(int width) {
  const std::int64_t least = least_code(width);
  const std::int64_t most = most_code(width);
  const std::int64_t half = -(least / 2);
  return {{0, 1, 0, 0},
          {0, 0, -1, 0},
          {1, -1, 1, 1},
          {least, least, least, least},
          {most, most, most, most},
          {most, least, most, least},
          {least, 0, 0, 0},
          {0, 0, 0, most},
          {1, half, -1, 3},
          {-half - 1, 0, 0, 0},
          {half, half, half, half},
          {half, half - 1, -half, half},
          {0, half, half - 1, 0},
          {most, 0, 1, least},
          {least, 1, 1, 1}};
}

void check_worst_cases(const Spec& spec, int steps) {
  CAPTURE(spec.width);
  CAPTURE(spec.out_frac);
  CAPTURE(spec.arch);
  const Model model(spec);
  const double bound = stated_bound(spec);
  Climber climber(spec);
  double highest = 0;
  double worst = 0;
  for (const Quaternion& q : hard_inputs(spec.width)) {
    worst = std::max(worst, error_of(spec, q, model(q)));
    highest = std::max(highest, climber.climb(q, steps));
  }
  Stimulus stimulus(spec, 1);
  for (int i = 0; i < 10 * steps; ++i) {
    const Quaternion q = quaternion_of(stimulus.next());
    if (q != Quaternion{}) worst = std::max(worst, error_of(spec, q, model(q)));
  }
  CHECK(worst <= bound);
  CHECK(highest <= bound - 0.5);
  // Otherwise the search is too weak to test the bound, or the bound wastes two guard bits.
  CHECK(highest > (bound - 0.5) / 4);
}

void check_every_format(Arch arch, int width_step) {
  for (int out_frac = 0; out_frac <= 48; ++out_frac) {
    // Past these widths the input is trimmed, and its width changes nothing.
    for (int width = out_frac + 12; width >= min_width; width -= width_step) {
      CAPTURE(width);
      CAPTURE(out_frac);
      CAPTURE(arch);
      CHECK(stated_bound(normalizing(width, out_frac, arch)) < 0.999);
    }
  }
}

Result matrix_of(const std::array<int, 9>& entries, int one) {
  Result result;
  for (std::size_t i = 0; i < entries.size(); ++i) result.r[i] = std::int64_t{entries[i]} * one;
  return result;
}

}  // namespace

TEST_CASE("the computed bound is below 1 LSB for every output format") {
  for (const Arch arch : every_arch) check_every_format(arch, 10);
}

TEST_CASE("the computed bound passes 1 LSB when any step is short of bits") {
  const Spec spec = normalizing({});
  const Graph core = graph_of(spec.arch, Input::unit);
  auto precision = normalize::precision_for(spec, core);
  SUBCASE("trimming") { precision.trims_x = true; }
  SUBCASE("lambda") { precision.squares.column += 2; }
  SUBCASE("table") { precision.index_bits -= 1; }
  SUBCASE("polynomial") {
    precision.y_frac -= 2;
    precision.k_frac -= 2;
    precision.scaling.column -= 2;
  }
  SUBCASE("k") {
    precision.k_frac -= 4;
    precision.scaling.column -= 4;
  }
  SUBCASE("scaling") { precision.scaling.column += 1; }
  SUBCASE("core") { precision.core.squares.column += 1; }
  CHECK(normalize::error_budget_of(precision, core, spec.out_frac).total() > 1);
}

TEST_CASE("every input of a small unit is within the bound") {
  for (const Spec& spec :
       {normalizing(4, 0), normalizing(4, 2, Arch::paper), normalizing(4, 14, Arch::direct),
        normalizing(4, 7, Arch::plain), normalizing(4, 30), normalizing(5, 3)}) {
    CHECK(worst_of_all_inputs(spec) <= stated_bound(spec));
  }
}

TEST_CASE("the worst inputs that a search finds are within the bound") {
  for (const Arch arch : every_arch) {
    for (const auto& [width, out_frac] : {std::pair{16, 14}, {17, 15}, {32, 30}, {32, 6}}) {
      check_worst_cases(normalizing(width, out_frac, arch), 100);
    }
  }
  for (int out_frac = 0; out_frac <= 48; ++out_frac) {
    check_worst_cases(normalizing(std::max(8, out_frac + 2), out_frac), 30);
  }
  for (const int out_frac : {1, 48}) check_worst_cases(normalizing(64, out_frac), 100);
}

TEST_CASE("the measure of error sees a wrong entry") {
  const Spec spec = normalizing({});
  const Quaternion q = {5, 0, 0, 5};
  Result result = Model(spec)(q);
  CHECK(error_of(spec, q, result) == 0);
  result.r[4] = 1;
  CHECK(error_of(spec, q, result) == 1);
}

TEST_CASE("a result that the output can hold is exact, whatever the length") {
  for (const Arch arch : every_arch) {
    const Model model(normalizing({.arch = arch}));
    CHECK(model({8192, 0, 0, 8192}) == matrix_of({0, -1, 0, 1, 0, 0, 0, 0, 1}, 16384));
    CHECK(model({0, 1, 0, 0}) == matrix_of({1, 0, 0, 0, -1, 0, 0, 0, -1}, 16384));
    CHECK(model({-32768, -32768, -32768, -32768}) == matrix_of({0, 0, 1, 1, 0, 0, 0, 1, 0}, 16384));
  }
}

TEST_CASE("zero gives the identity and invalid") {
  for (const Arch arch : every_arch) {
    for (const auto& [width, out_frac] : {std::pair{4, 0}, {16, 14}, {64, 24}}) {
      Result identity = matrix_of({1, 0, 0, 0, 1, 0, 0, 0, 1}, 1 << out_frac);
      identity.invalid = true;
      CHECK(Model(normalizing(width, out_frac, arch))({}) == identity);
    }
  }
}

TEST_CASE("+1 overflows an output with one integer bit") {
  const Quaternion q = {0, 3, 0, 0};
  const Result saturated = Model(normalizing({.frac = 15}))(q);
  CHECK(saturated.overflow);
  CHECK(saturated.r[0] == Code(32767));
  CHECK(saturated.r[4] == Code(-32768));
  CHECK(Model(normalizing({.frac = 15, .overflow = Overflow::wrap}))(q).r[0] == Code(-32768));
}

TEST_CASE("the header states the bound") {
  const std::string text = generate(normalizing({}));
  const std::string lead = "at most ";
  const double printed = std::stod(text.substr(text.find(lead) + lead.size(), 5));
  CHECK(printed >= stated_bound(normalizing({})));
  CHECK(printed < stated_bound(normalizing({})) + 0.001);
}

TEST_CASE("an output with too many fraction bits is refused") {
  CHECK(normalizing(64, 48).out_frac == 48);
  CHECK(test::mentions(test::error_of([] { normalizing(64, 49); }),
                       {"at most 48", "49", "--out-frac"}));
}

TEST_SUITE("long") {
  TEST_CASE("the computed bound is below 1 LSB for every pair of formats") {
    for (const Arch arch : every_arch) check_every_format(arch, 1);
  }

  TEST_CASE("every input of six bits is within the bound") {
    for (const Spec& spec : {normalizing(6, 4), normalizing(6, 14)}) {
      CHECK(worst_of_all_inputs(spec) <= stated_bound(spec));
    }
  }

  TEST_CASE("a longer search stays within the bound at every precision") {
    for (const Arch arch : every_arch) {
      for (int out_frac = 0; out_frac <= 48; ++out_frac) {
        check_worst_cases(normalizing(std::max(8, out_frac + 2), out_frac, arch), 1000);
      }
    }
  }
}

}  // namespace quatrot::test
