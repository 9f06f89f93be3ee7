// The bound on the error that docs/choosing.md gives holds for the golden model.
#include <algorithm>
#include <cmath>
#include <random>
#include <regex>

#include "quatrot/model.hpp"
#include "sim/run/summary.hpp"
#include "tests/docs/pages.hpp"

namespace quatrot::test {
namespace {

template <std::size_t Size>
std::array<double, Size> random_point(std::mt19937& random, double length) {
  std::array<double, Size> point{};
  double squares = 0;
  for (double& part : point) squares += std::pow(part = std::normal_distribution()(random), 2);
  for (double& part : point) part *= length / std::sqrt(squares);
  return point;
}

template <std::size_t Size>
std::array<std::int64_t, Size> codes_of(const std::array<double, Size>& values, double scale = 1) {
  std::array<std::int64_t, Size> codes{};
  for (std::size_t i = 0; i < Size; ++i) codes[i] = std::llround(values[i] * scale);
  return codes;
}

/// Returns the largest error of R v + t, for vectors of this length. Both are in LSB.
double largest_error(const Spec& spec, double length) {
  const Model model(spec);
  std::mt19937 random(1);
  const double scale = std::ldexp(spec.has_invalid() ? 0.9 : 1, spec.frac);
  double largest = 0;
  for (int count = 0; count < 5000; ++count) {
    const auto q = random_point<4>(random, 1);
    const auto v = random_point<3>(random, length);
    const auto t = random_point<3>(random, length);
    const Rotated result = model(codes_of(q, scale), codes_of(v), codes_of(t));
    const auto matrix = run::equation_one(q, false);
    for (std::size_t i = 0; i < t.size(); ++i) {
      double right = t[i];
      for (std::size_t j = 0; j < v.size(); ++j) right += matrix[3 * i + j] * v[j];
      largest = std::max(largest, std::abs(to_double(result.y[i], 0) - right));
    }
  }
  return largest;
}

TEST_CASE("the error stays within the bound of the page on choosing, and comes near it") {
  const std::string page = read_file(source_folder() / "docs/choosing.md");
  REQUIRE(contains(page, "2.5 LSB + k · L / 2^(width − 2)"));
  const std::regex row(R"(\| `(--input [^`]+)` \| (\d) \|)");
  int rows = 0;
  for (std::sregex_iterator next(page.begin(), page.end(), row), end; next != end; ++next, ++rows) {
    for (const bool is_faithful : {false, true}) {
      const std::string options = next->str(1) + (is_faithful ? " --round faithful" : "");
      const Spec spec = spec_of("--op rotate --translate --width 12 --vector-width 20 " + options);
      const int k = std::stoi(next->str(2)) + int{is_faithful && !spec.has_invalid()};
      for (const double length : {20, 200'000}) {
        const double share = largest_error(spec, length) / (2.5 + k * length / 1024);
        CHECK_MESSAGE(share <= 1, options);
        CHECK_MESSAGE(share > 0.3, options);
      }
    }
  }
  CHECK(rows == 3);
}

}  // namespace
}  // namespace quatrot::test
