#include "sim/model/normalize.hpp"

namespace quatrot::model {
namespace {

int bits_to_hold(int value) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(value)));
}

int quotient_up(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

// Finds the highest column that leaves a square never too small, and at most 2^error_column over.
Truncation upward_truncation(int error_column) {
  Truncation found;
  for (int column = 1; column <= error_column; ++column) {
    const int compensation = quotient_up(square_loss(column), 4);
    if (bits_to_hold(compensation - 1) + column <= error_column) found = {column, compensation};
  }
  return found;
}

// Finds the highest column that leaves a product off by at most one unit of `kept_column`.
Truncation truncation_below(int kept_column) {
  for (int column = kept_column, units = 1;; --column, units *= 2) {
    const int lost = product_loss(column) / 4 + units - 1;
    if (lost <= 2 * units) return {column, lost / 2};
  }
}

// Appends the binomial series of 1/sqrt(m) about the segment's centre, `centre` half segments from
// zero. A Chebyshev polynomial spreads the first term that is left out over those that are kept.
void append_polynomial(NormalizeSizes& sizes, int octave, int centre) {
  constexpr int guard = 16;
  const int n = sizes.terms;
  const int twice_frac = 2 * (sizes.y_frac + guard);
  Wide term = sqrt((Wide(2) << (twice_frac + sizes.index_bits - octave)) / centre);
  std::vector<Wide> series;
  for (int power = 1; power <= n; ++power) {
    series.push_back(term);
    term = term * (2 * power - 1) / (2 * power * centre);
  }
  for (int power = n - 2, sign = 1; power >= 0; power -= 2, sign = -sign) {
    term = term * (power + 2) * (power + 1) / (n * n - power * power);
    series[static_cast<std::size_t>(power)] += sign * term;
  }
  series[0] += Wide(1) << (guard + sizes.y_frac - sizes.k_frac - 1);
  for (const Wide& exact : series) {
    sizes.coefficients.push_back(static_cast<std::int64_t>(((exact >> (guard - 1)) + 1) >> 1));
  }
}

}  // namespace

NormalizeSizes::NormalizeSizes(const Spec& spec)
    : x_frac(std::min(spec.width - 1, spec.out_frac + 10)),
      terms(std::max(2, quotient_up(spec.out_frac + 7, 8))),
      index_bits(quotient_up(spec.out_frac + 7, terms) - 2),
      k_frac(2 * quotient_up(spec.out_frac + 7, 2)),
      y_frac(std::max(k_frac + 1, spec.out_frac + bits_to_hold(16 * terms * (spec.out_frac + 7)))),
      u_frac(spec.out_frac + 6),
      squares(upward_truncation(2 * x_frac - spec.out_frac - 10)),
      scaling(truncation_below(u_column())) {
  for (const int octave : {0, 1}) {
    for (int centre = (2 << index_bits) + 1; centre < 4 << index_bits; centre += 2) {
      append_polynomial(*this, octave, centre);
    }
  }
}

}  // namespace quatrot::model
