#include "generator/normalize/segments.hpp"

#include <cmath>

#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {
namespace {

// The series is worked out in integers, so that every machine gives the same table.
constexpr int series_guard = 16;

// Returns the first terms of 1/sqrt(c (1 - w/n)), whose centre c is n half segments from zero.
std::vector<Integer> taylor_series(const Precision& precision, int octave, int n, int count) {
  const int scale = 2 * (precision.y_frac + series_guard) + precision.index_bits + 1;
  std::vector<Integer> terms = {sqrt(power_of_two(scale - octave) / n)};
  for (int j = 0; j + 1 < count; ++j) {
    terms.push_back(terms.back() * (2 * j + 1) / ((2 * j + 2) * n));
  }
  return terms;
}

// In Chebyshev's economisation, lower powers stand in for w^n, to within 2^(1-n).
void fold_last_term(std::vector<Integer>& terms) {
  const int n = static_cast<int>(terms.size()) - 1;
  Integer part = terms.back();
  terms.pop_back();
  for (int i = 1; 2 * i <= n; ++i) {
    part = part * (n - 2 * i + 2) * (n - 2 * i + 1) / (4 * i * (n - i));
    terms[n - 2 * i] += i % 2 == 1 ? part : -part;
  }
}

Segment segment_at(const Precision& precision, int octave, int index) {
  const int n = (2 << precision.index_bits) + 2 * index + 1;
  const int half_segment = octave - precision.index_bits - 1;
  Segment segment{std::ldexp(n - 1, half_segment), std::ldexp(n + 1, half_segment), {}};

  std::vector<Integer> terms = taylor_series(precision, octave, n, precision.degree + 2);
  // The terms after the folded one fall faster than powers of 1/n.
  const auto folded = static_cast<double>(terms.back());
  double error = std::ldexp(folded, -precision.degree) + folded / (n - 1);
  fold_last_term(terms);

  constexpr int lost_to_division = 64;  // This is generous, yet a thousandth of y's last bit.
  for (const Integer& term : terms) {
    const Integer rounded = (term + power_of_two(series_guard - 1)) >> series_guard;
    error += static_cast<double>(abs((rounded << series_guard) - term)) + lost_to_division;
    segment.coefficients.push_back(rounded);
  }
  segment.coefficients[0] += power_of_two(precision.y_frac - precision.k_frac - 1);
  segment.error = std::ldexp(error, -precision.y_frac - series_guard);
  return segment;
}

}  // namespace

std::vector<Segment> segments_for(const Precision& precision) {
  std::vector<Segment> segments;
  for (const int octave : {0, 1}) {
    for (int index = 0; index < 1 << precision.index_bits; ++index) {
      segments.push_back(segment_at(precision, octave, index));
    }
  }
  return segments;
}

}  // namespace quatrot::normalize
