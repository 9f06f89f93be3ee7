// The second layer of the golden model, against exact arithmetic.
#include <fmt/format.h>

#include <random>

#include "tests/harness/helpers.hpp"
#include "tests/sim/model/oracle.hpp"

namespace quatrot {
namespace {

template <std::size_t Count>
std::array<std::int64_t, Count> drawn_codes(std::mt19937_64& random, int width) {
  std::array<std::int64_t, Count> codes{};
  const int shift = 64 - width + static_cast<int>(random() % 3);
  for (auto& code : codes) code = static_cast<std::int64_t>(random()) >> shift;
  return codes;
}

Wide dot_product(const Result& matrix, std::size_t row, const Vector& v) {
  Wide sum = 0;
  for (std::size_t j = 0; j < v.size(); ++j) sum += to_wide(matrix.r[3 * row + j]) * v[j];
  return sum;
}

constexpr std::array vector_formats = {"--width 16", "--width 5 --out-frac 0 --vector-width 9",
                                       "--width 30 --vector-width 4 --transpose",
                                       "--width 64 --out-width 130 --out-frac 100"};

TEST_CASE("y is the matrix's codes times v, rounded once and then saturated or wrapped") {
  std::mt19937_64 random(1);
  for (const char* format : vector_formats) {
    for (const char* modes : {"nearest", "even --overflow wrap", "floor --overflow clamp",
                              "zero --vector-out-width 6"}) {
      const Spec spec = test::spec_of(fmt::format("--op rotate {} --round {}", format, modes));
      const Model model(spec);
      Spec of_y = spec;
      of_y.out_width = spec.vector_out_width;
      if (spec.overflow == Overflow::clamp) of_y.overflow = Overflow::saturate;
      int wrong = 0;
      for (int i = 0; i < 300; ++i) {
        const Quaternion q = drawn_codes<4>(random, spec.width);
        const Vector v = drawn_codes<3>(random, spec.vector_width);
        Rotated due{.overflow = model(q).overflow};
        for (std::size_t row = 0; row < due.y.size(); ++row) {
          const Wide y = test::rounded_quotient(dot_product(model(q), row, v),
                                                Wide(1) << spec.out_frac, spec.round);
          due.y[row] = to_code(test::limited(of_y, y));
          due.overflow |= test::limited(of_y, y) != y;
        }
        wrong += model(q, v) == due ? 0 : 1;
      }
      CHECK_MESSAGE(wrong == 0, fmt::format("{} {}", format, modes));
    }
  }
}

TEST_CASE("t joins the exact sum, which is then rounded once") {
  const Quaternion half = {8192, 0, 0, 8192};  // This turns x into y, and halves it.
  const auto y1 = [&](const std::string& round, std::int64_t v0, std::int64_t t1) {
    return Model(test::spec_of("--op rotate --translate --round " + round))(half, {v0, 0, 0},
                                                                            {0, t1, 0})
        .y[1];
  };
  // Rounding 1.5 before t is added would give -3 and -2, and the other sum would saturate first.
  CHECK(y1("even", 3, -5) == -4);
  CHECK(y1("zero", 3, -3) == -1);
  const Model model(test::spec_of("--op rotate --translate --vector-out-width 8"));
  CHECK(model(half, {400, 0, 0}, {1, -128, 2}) == Rotated{{1, 72, 2}});
  CHECK(model(half, {400, 0, 0}, {0, -72, 0}) == Rotated{{0, 127, 0}, true});
  CHECK_THROWS_WITH((void)model(half, {}, {128, 0, 0}), doctest::Contains("128 does not fit"));
  CHECK_THROWS_WITH((void)model(half, {}), doctest::Contains("takes t"));
  CHECK_THROWS_WITH((void)Model(test::spec_of("--op rotate"))(half, {}, {}),
                    doctest::Contains("--translate"));
}

TEST_CASE("a faithful y is less than 1 LSB from that sum") {
  std::mt19937_64 random(2);
  for (const char* format : vector_formats) {
    const Spec spec = test::spec_of(
        fmt::format("--op rotate {} --round faithful --vector-out-width 130", format));
    const Model model(spec);
    const Wide lsb = Wide(1) << spec.out_frac;
    Wide worst = 0;
    for (int i = 0; i < 1000; ++i) {
      const Quaternion q = drawn_codes<4>(random, spec.width);
      const Vector v = drawn_codes<3>(random, spec.vector_width);
      const Wide error = to_wide(model(q, v).y[1]) * lsb - dot_product(model(q), 1, v);
      worst = std::max<Wide>(worst, abs(error));
    }
    CHECK_MESSAGE(worst < lsb, format);
  }
}

TEST_CASE("a third of a turn about the diagonal moves each component on by one axis") {
  const Quaternion q = {8192, 8192, 8192, 8192};
  CHECK(Model(test::spec_of("--op rotate"))(q, {1, 2, 3}) == Rotated{{3, 1, 2}});
  CHECK(Model(test::spec_of("--op rotate --transpose"))(q, {1, 2, 3}) == Rotated{{2, 3, 1}});
  CHECK_THROWS_WITH((void)Model(resolve())(q, {1, 2, 3}), doctest::Contains("--op rotate"));
  CHECK_THROWS_WITH((void)Model(test::spec_of("--op rotate --vector-width 4"))(q, {8, 0, 0}),
                    doctest::Contains("the code 8 does not fit"));
}

}  // namespace
}  // namespace quatrot
