#include <cmath>
#include <numbers>

#include "measure/flows/accuracy.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

Rotation rotation_of(const std::string& text) {
  Rotation rotation;
  for (const auto& part : test::words(text)) rotation.push_back(logs::parse_real(part).number);
  return rotation;
}

TEST_CASE("the errors of one rotation are those worked out by hand") {
  // In Q2.2, (0.8, 0.6) becomes (0.75, 0.5). Its entries r00 = 13/16, r11 = r22 = 5/16 and
  // r21 = -r12 = 3/4 stand for 1, 0.28 and 0.96, and round to 3/4, 1/4 and 3/4.
  const std::vector<Rotation> rotations = {rotation_of("0.8 0.6 0 0")};
  for (const bool transpose : {false, true}) {
    const Accuracy rounded =
        measure_accuracy(resolve({.width = 4, .transpose = transpose}), rotations);
    CHECK(rounded.exact_lsb.largest == doctest::Approx(0.25));
    CHECK(rounded.exact_lsb.rms == doctest::Approx(0.25 / std::sqrt(3)));
    CHECK(rounded.true_lsb.largest == doctest::Approx(1));
    CHECK(rounded.orthogonality == doctest::Approx(1 - 0.75 * 0.75));
  }
  const Accuracy exact = measure_accuracy(resolve({.width = 4, .round = Round::exact}), rotations);
  const double radians = 2 * (std::atan2(0.6, 0.8) - std::atan2(0.5, 0.75));
  CHECK(exact.exact_lsb.largest == 0);
  CHECK(exact.angle_degrees.largest == doctest::Approx(radians * 180 / std::numbers::pi));
}

TEST_CASE("the errors of one vector are those worked out by hand") {
  // The entries are as above. v1 = 3.2 becomes the code 6, so y is (0, 1.5, 4.5), rounded up.
  // Exact arithmetic on the codes gives (0, 1.875, 4.5), and the truth is (0, 1.792, 6.144).
  const Spec spec = test::spec_of("--op rotate --width 4 --vector-frac 1");
  const Accuracy found = measure_accuracy(spec, {rotation_of("0.8 0.6 0 0 0 3.2 0")});
  CHECK(found.vector_exact_lsb.largest == doctest::Approx(0.5));
  CHECK(found.vector_exact_lsb.rms == doctest::Approx(std::hypot(0.125, 0.5) / std::sqrt(3)));
  CHECK(found.vector_true_lsb.largest == doctest::Approx(1.144));
}

TEST_CASE("the errors of random vectors are alike at every width") {
  for (const std::string width : {"12", "64"}) {
    const Accuracy found =
        measure_accuracy(test::spec_of("--op rotate --width " + width), random_rotations(1000, 1));
    // Rounding y loses up to 0.5 LSB, and so does each of three entries times a v of up to 1.
    CHECK(found.vector_exact_lsb.largest > 1);
    CHECK(found.vector_exact_lsb.largest <= 2);
    CHECK(found.vector_true_lsb.rms > found.vector_exact_lsb.rms);
    CHECK(found.vector_true_lsb.rms < 1);
  }
}

TEST_CASE("errors in LSB are alike at every width, beyond a double's precision too") {
  const auto rotations = random_rotations(2000, 1);
  for (const int width : {12, 32, 56, 64}) {
    CAPTURE(width);
    const Accuracy found = measure_accuracy(resolve({.width = width}), rotations);
    CHECK(found.rotations == 2000);
    CHECK(found.exact_lsb.largest <= 0.5);
    CHECK(found.exact_lsb.largest > 0.49);
    // Rounding has a variance of 1/12, and the four rounded inputs add 4/12 to it.
    CHECK(found.exact_lsb.rms == doctest::Approx(std::sqrt(1.0 / 12)).epsilon(0.02));
    CHECK(found.true_lsb.rms == doctest::Approx(std::sqrt(5.0 / 12)).epsilon(0.04));
    CHECK(found.true_lsb.largest < 2.5);
    const double lsb_degrees = std::ldexp(180 / std::numbers::pi, 2 - width);
    CHECK(found.angle_degrees.rms / lsb_degrees == doctest::Approx(1.06).epsilon(0.03));
  }
}

TEST_CASE("drift shows against the true rotation, unless the unit normalises") {
  const std::vector<Rotation> drifted = {rotation_of("0.499 0.499 0.499 0.499")};
  CHECK(measure_accuracy(resolve({}), drifted).true_lsb.largest ==
        doctest::Approx(64).epsilon(0.02));
  const Accuracy mended = measure_accuracy(resolve({.input = Input::normalize}), drifted);
  CHECK(mended.true_lsb.largest < 1);
  CHECK(mended.exact_lsb.largest < 1);
}

TEST_CASE("rows that are no rotation, or outside the unit's promise, are left out") {
  const Spec spec = resolve({.input = Input::unit});
  std::vector rotations = {rotation_of("0 0 0 0"), rotation_of("1 1 0 0")};
  CHECK(contains(error_of([&] { measure_accuracy(spec, rotations); }), "zero, or too long"));
  rotations.push_back(rotation_of("0 -1 0 0"));
  CHECK(measure_accuracy(spec, rotations).rotations == 1);
}

}  // namespace
}  // namespace quatrot::measure
