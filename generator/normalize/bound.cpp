
#include "generator/normalize/bound.hpp"

#include <algorithm>
#include <cmath>

#include "generator/normalize/precision.hpp"
#include "generator/normalize/segments.hpp"

namespace quatrot::normalize {
namespace {

// Returns the largest error, either way, of a truncated word with `frac` fraction bits.
double largest_error(const Truncation& truncation, int frac) {
  return std::ldexp(truncation.worst(), truncation.column - 2 - frac);
}

// As |w| <= 1, no step of Horner's rule enlarges the errors of the steps before it.
double y_error(const Precision& precision, const Segment& segment) {
  double error = segment.error;
  double higher_terms = 0;
  for (int power = precision.degree; power > 0; --power) {
    const Integer& coefficient = segment.coefficients[power];
    higher_terms += std::ldexp(static_cast<double>(coefficient), -precision.y_frac);
    const int w_frac = precision.w_frac(power);
    const double product = largest_error(precision.horner(power), precision.y_frac + w_frac + 1);
    error += std::ldexp(higher_terms, -w_frac) + product;
    higher_terms += product;
  }
  return error;
}

// Bounds how far k sqrt(lambda) is from 1. Each error counts where it occurs: that of lambda is
// worst near 1/4, and those of y and k near 4.
double length_error(const Precision& precision) {
  // A lambda past 4 is held to w = -1 of the last segment. That is 4, and nearer to the truth.
  const double lambda_error = 4 * largest_error(precision.squares, 2 * precision.x_frac);
  const double k_rounding = std::ldexp(1, -precision.k_frac - 1);
  double worst = 0;
  for (const Segment& segment : segments_for(precision)) {
    for (const double k_over_y : {1.0, 2.0}) {
      const double lambda = segment.start / (k_over_y * k_over_y) - lambda_error;
      const double sum = lambda_error / lambda / 2 +
                         (y_error(precision, segment) + k_rounding) * std::sqrt(segment.end);
      worst = std::max(worst, sum * (1 + sum));
    }
  }
  return worst;
}

}  // namespace

ErrorBudget error_budget_of(const Precision& precision, const Graph& core, int out_frac) {
  // |x| >= 1/2, and turning a quaternion by an angle turns its matrix by twice that.
  const double sine = precision.trims_x ? std::ldexp(4, -precision.x_frac) : 0;

  // An entry is a constant and a quadratic form of norm 2 at most. So it moves by 2 e (2 + e) when
  // u lies e from the unit quaternion.
  const double along = length_error(precision);
  const double across =
      2 * largest_error(precision.scaling, precision.k_frac + precision.x_frac + 1);
  const double gain = 2 * (2 + along + across);

  const auto in_core = static_cast<double>(worst_error(core, precision.core));
  return {std::ldexp(2 * std::asin(sine), out_frac), std::ldexp(gain * along, out_frac),
          std::ldexp(gain * across, out_frac),
          std::ldexp(in_core, out_frac - 2 * precision.core.frac.count())};
}

}  // namespace quatrot::normalize
