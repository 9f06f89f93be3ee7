#include "measure/flows/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "quatrot/error.hpp"
#include "quatrot/wide.hpp"

namespace quatrot::measure {
namespace {

// Errors are taken in integers with this many fraction bits, since a double cannot hold the
// results of a wide unit, and only then become doubles.
constexpr int fine_bits = 192;

using FineMatrix = std::array<Wide, 9>;
using RealMatrix = std::array<double, 9>;

class ErrorTally {
 public:
  void add(double error) {
    largest_ = std::max(largest_, std::abs(error));
    squares_ += error * error;
    ++count_;
  }

  [[nodiscard]] ErrorSize times(double unit) const {
    return {largest_ * unit, std::sqrt(squares_ / std::max(count_, 1.0)) * unit};
  }

 private:
  double largest_ = 0;
  double squares_ = 0;
  double count_ = 0;
};

/// Returns the number times 2^64.
Wide scaled_integer(const logs::Number& number) {
  const Wide size = (Wide(number.whole) << 64) + number.fraction;
  return number.negative ? -size : size;
}

Wide squared_length(const std::array<Wide, 4>& q) {
  return q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
}

/// Returns equation (1) of `q`, over `divisor`.
FineMatrix fine_matrix(const Spec& spec, const std::array<Wide, 4>& q, const Wide& divisor) {
  FineMatrix matrix = run::equation_one(q, spec.transpose);
  for (auto& entry : matrix) entry = entry * (Wide(1) << fine_bits) / divisor;
  return matrix;
}

FineMatrix rotation_matrix(const Spec& spec, const std::array<Wide, 4>& q) {
  return fine_matrix(spec, q, squared_length(q));
}

FineMatrix exact_matrix(const Spec& spec, const Quaternion& q) {
  const std::array<Wide, 4> codes = {q[0], q[1], q[2], q[3]};
  if (spec.input != Input::normalize) return fine_matrix(spec, codes, Wide(1) << (2 * spec.frac));
  return rotation_matrix(spec, q == Quaternion{} ? std::array<Wide, 4>{1, 0, 0, 0} : codes);
}

double real_of(const Wide& fine) { return std::ldexp(fine.convert_to<double>(), -fine_bits); }

/// Returns `a` times the transpose of `b`.
RealMatrix times_transposed(const RealMatrix& a, const RealMatrix& b) {
  RealMatrix product{};
  for (std::size_t i = 0; i < product.size(); ++i) {
    for (std::size_t k = 0; k < 3; ++k) product[i] += a[i / 3 * 3 + k] * b[i % 3 * 3 + k];
  }
  return product;
}

/// Returns the angle of the rotation I + `turn`, whatever it is scaled by.
double angle_of(const RealMatrix& turn) {
  const double sine = std::hypot(turn[7] - turn[5], turn[2] - turn[6], turn[3] - turn[1]) / 2;
  const double trace = turn[0] + turn[4] + turn[8];
  double squares = 3 + 2 * trace;
  for (const double entry : turn) squares += entry * entry;
  const double scale = std::sqrt(std::max(squares, 0.0) / 3);
  return std::atan2(sine, (3 + trace - scale) / 2);
}

double departure_from_orthogonal(const RealMatrix& turn, const RealMatrix& error) {
  const RealMatrix second_order = times_transposed(error, error);
  double largest = 0;
  for (std::size_t i = 0; i < turn.size(); ++i) {
    largest = std::max(largest, std::abs(turn[i] + turn[i % 3 * 3 + i / 3] + second_order[i]));
  }
  return largest;
}

/// Returns v or t in LSB with 64 fraction bits: as the rotation has it, or else from its codes.
std::array<Wide, 3> fine_vector(const Spec& spec, const Inputs& codes, const Rotation& rotation,
                                std::size_t vector) {
  const Vector given = VectorInput(spec, vector == 0 ? "v" : "t").get(codes);
  std::array<Wide, 3> fine;
  for (std::size_t i = 0; i < fine.size(); ++i) {
    const auto number =
        vector == 0 || spec.translate ? component_of(rotation, vector, i) : std::nullopt;
    fine[i] = number ? scaled_integer(*number) * (Wide(1) << spec.vector_frac)
                     : given[i] * (Wide(1) << 64);
  }
  return fine;
}

/// Tallies the error of y against `matrix` times v, plus t.
void add_vector_errors(ErrorTally& tally, const Spec& spec, const Outputs& result,
                       const FineMatrix& matrix, const Inputs& codes, const Rotation& rotation) {
  const auto v = fine_vector(spec, codes, rotation, 0);
  const auto t = fine_vector(spec, codes, rotation, 1);
  for (std::size_t i = 0; i < v.size(); ++i) {
    Wide error = (to_wide(result.values[i]) * (Wide(1) << 64) - t[i]) * (Wide(1) << fine_bits);
    for (std::size_t j = 0; j < v.size(); ++j) error -= matrix[3 * i + j] * v[j];
    tally.add(std::ldexp(real_of(error), -64));
  }
}

}  // namespace

Accuracy measure_accuracy(const Spec& spec, const std::vector<Rotation>& rotations) {
  const Model model(spec);
  const Reference whole_unit = reference_for(spec);
  const Wide lsb = Wide(1) << (fine_bits - spec.out_frac);
  Accuracy accuracy;
  ErrorTally against_exact;
  ErrorTally against_true;
  ErrorTally angles;
  ErrorTally vector_exact;
  ErrorTally vector_true;
  for (const auto& rotation : rotations) {
    const auto codes = codes_for(spec, rotation);
    if (!codes) continue;
    const Quaternion q = quaternion_of(*codes);
    const Result result = model(q);
    const FineMatrix exact = exact_matrix(spec, q);
    const FineMatrix truth =
        rotation_matrix(spec, {scaled_integer(rotation[0]), scaled_integer(rotation[1]),
                               scaled_integer(rotation[2]), scaled_integer(rotation[3])});
    RealMatrix error{};
    RealMatrix real_truth{};
    for (std::size_t i = 0; i < error.size(); ++i) {
      const Wide entry = to_wide(result.r[i]) * lsb;
      error[i] = real_of(entry - truth[i]);
      real_truth[i] = real_of(truth[i]);
      against_exact.add(real_of(entry - exact[i]));
      against_true.add(error[i]);
    }
    const RealMatrix turn = times_transposed(error, real_truth);
    angles.add(angle_of(turn));
    accuracy.orthogonality =
        std::max(accuracy.orthogonality, departure_from_orthogonal(turn, error));
    ++accuracy.rotations;
    if (!spec.rotates()) continue;
    const Outputs rotated = whole_unit(*codes);
    add_vector_errors(vector_exact, spec, rotated, exact, *codes, {});
    add_vector_errors(vector_true, spec, rotated, truth, *codes, rotation);
  }
  if (accuracy.rotations == 0) throw Error(no_usable_rotation);
  accuracy.exact_lsb = against_exact.times(std::ldexp(1.0, spec.out_frac));
  accuracy.true_lsb = against_true.times(std::ldexp(1.0, spec.out_frac));
  accuracy.angle_degrees = angles.times(180 / std::numbers::pi);
  accuracy.vector_exact_lsb = vector_exact.times(1);
  accuracy.vector_true_lsb = vector_true.times(1);
  return accuracy;
}

}  // namespace quatrot::measure
