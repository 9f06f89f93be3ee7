#include "sim/run/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace quatrot::run {
namespace {

// Above the rounding of a file with four decimals, and under 4 LSB of error in Q2.14.
constexpr double least_norm_tolerance = 1e-4;
// No sensor or filter drifts as far as this.
constexpr double far_from_unit = 0.05;
// A double's own rounding reaches a tenth of an LSB about here.
constexpr int most_bits_for_doubles = 48;

using Matrix = std::array<double, 9>;

double squared_norm(const std::array<double, 4>& q) {
  return q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
}

int output_frac(const Spec& spec) { return spec.rotates() ? spec.vector_frac : spec.out_frac; }

/// Returns R(q), or for a unit that rotates R(q) v followed by zeros.
Matrix exact_outputs(const Spec& spec, const Sample& sample) {
  const Matrix r = equation_one(sample.q, spec.transpose);
  if (!spec.rotates()) return r;
  Matrix y{};
  for (std::size_t i = 0; i < r.size(); ++i) y[i / 3] += r[i] * sample.v[i % 3];
  return y;
}

void keep_largest(Extreme& extreme, double value, std::uint64_t line) {
  if (extreme.line == 0 || value > extreme.value) extreme = {value, line};
}

/// Returns the error in LSB of the output that is farthest from `reference / divisor`.
double largest_error(const Outputs& result, const Matrix& reference, double divisor, int frac) {
  const double scale = std::ldexp(1 / divisor, frac);
  double largest = 0;
  for (std::size_t i = 0; i < reference.size(); ++i) {
    const Code& code = result.values[i];
    const double entry =
        code == Code(code.low()) ? static_cast<double>(code.low()) : to_double(code);
    largest = std::max(largest, std::abs(entry - reference[i] * scale));
  }
  return largest;
}

std::string lsb_text(double error) {
  return error < 1e6 ? fmt::format("{:.2f} LSB", error) : fmt::format("{:.3g} LSB", error);
}

std::string clipping_warning(const char* what, int width, int frac, const char* option) {
  return fmt::format(
      "warning: {} outside the range of Q{}.{} were clipped. A smaller {} gives more range", what,
      width - frac, frac, option);
}

std::vector<std::string> warnings(const Summary& summary, const Spec& spec) {
  std::vector<std::string> lines;
  if (summary.clipped.count > 0)
    lines.push_back(clipping_warning("inputs", spec.width, spec.frac, "--frac"));
  if (summary.clipped_vectors.count > 0)
    lines.push_back(
        clipping_warning("vectors", spec.vector_width, spec.vector_frac, "--vector-frac"));
  if (summary.non_unit.count > 0 && !spec.has_invalid())
    lines.push_back(non_unit_warning(summary, spec.rotates()));
  if (summary.undefined.count > 0) {
    lines.emplace_back(
        "warning: under --input unit, the matrix of a row with |q|^2 > 1.25 is undefined. Such "
        "rows are written, and left out of the largest error. --input any or normalize takes them");
  }
  if (summary.invalid.count > 0) {
    lines.emplace_back(
        "warning: a zero quaternion is no rotation: it gives the identity, and invalid");
  }
  if (summary.formulas.count > 0) {
    lines.push_back("kept fields given an apostrophe, lest a spreadsheet run them as formulas: " +
                    summary.formulas.text());
  }
  return lines;
}

std::string error_line(const Extreme& error, const Spec& spec) {
  if (error.line == 0) return "largest error: no row to measure";
  const char* const rotated = spec.transpose ? "q* v q" : "q v q*";
  const int bits = spec.rotates() ? spec.vector_width : spec.out_frac;
  return fmt::format("largest error: {} = {:.3g} (line {}), against {}{} in double precision{}",
                     lsb_text(error.value), std::ldexp(error.value, -output_frac(spec)), error.line,
                     spec.rotates() ? rotated : "R(q)", spec.has_invalid() ? "/|q|^2" : "",
                     bits > most_bits_for_doubles ? ", which limits the figure" : "");
}

}  // namespace

// Codes are rounded already, by up to half an LSB each, which moves the norm by up to one.
double norm_tolerance(int frac, bool raw) {
  return std::max(least_norm_tolerance, raw && frac > 0 ? std::ldexp(1.0, -frac) : 0);
}

bool add_norm(Summary& summary, double tolerance, const Sample& sample) {
  const double norm = std::sqrt(squared_norm(sample.q));
  const bool non_unit = std::abs(norm - 1) > tolerance;
  ++summary.rows;
  if (non_unit) summary.non_unit.add(sample.line);
  if (std::abs(norm - 1) > std::abs(summary.worst_norm.value - 1))
    summary.worst_norm = {norm, sample.line};
  return non_unit;
}

void add_row(Summary& summary, const Spec& spec, double tolerance, const Sample& sample,
             const Inputs& codes, const Outputs& result) {
  const auto& [line, q, clipped, v, vector_clipped] = sample;
  const double norm_squared = squared_norm(q);
  const bool non_unit = add_norm(summary, tolerance, sample);
  if (clipped) summary.clipped.add(line);
  if (vector_clipped) summary.clipped_vectors.add(line);
  if (!defined_for(spec, quaternion_of(codes))) return summary.undefined.add(line);
  if (result.overflow) summary.overflows.add(line);
  if (result.invalid) return summary.invalid.add(line);

  const Matrix reference = exact_outputs(spec, sample);
  const double divisor = spec.has_invalid() ? norm_squared : 1;
  keep_largest(summary.error, largest_error(result, reference, divisor, output_frac(spec)), line);
  if (non_unit && quaternion_of(codes) != Quaternion{}) {
    keep_largest(summary.non_unit_error,
                 largest_error(result, reference, norm_squared, output_frac(spec)), line);
  }
}

std::string non_unit_warning(const Summary& summary, bool rotates) {
  const Extreme& error = summary.non_unit_error;
  const bool is_far = std::abs(summary.worst_norm.value - 1) > far_from_unit;
  return fmt::format(
      "warning: {} of {} rows {} not of unit norm; the worst norm is {:.6g}, on line {}. {}{}"
      " the quaternions first, or give --input normalize. The small unit for that is --serial "
      "--input normalize, which takes hundreds of clocks for a sample",
      summary.non_unit.count, summary.rows, summary.non_unit.count == 1 ? "is" : "are",
      summary.worst_norm.value, summary.worst_norm.line,
      error.line == 0 ? ""
                      : fmt::format("Such {} are up to {} from a rotation. ",
                                    rotates ? "results" : "matrices", lsb_text(error.value)),
      is_far ? "So far from 1, suspect the columns (--columns, --match) or the radix (--radix, "
               "--frac). Only if those are right, normalise"
             : "Normalise");
}

std::vector<std::string> report(const Summary& summary, const Spec& spec) {
  std::vector<std::string> lines = warnings(summary, spec);
  lines.push_back(fmt::format("rows: {}", summary.rows));
  if (summary.skipped > 0) lines.push_back(fmt::format("bad rows skipped: {}", summary.skipped));
  lines.push_back("clipped inputs: " + summary.clipped.text());
  if (spec.rotates()) lines.push_back("clipped vectors: " + summary.clipped_vectors.text());
  lines.push_back("overflows: " + summary.overflows.text());
  lines.push_back("non-unit rows: " + summary.non_unit.text());
  if (spec.input == Input::unit) lines.push_back("undefined rows: " + summary.undefined.text());
  if (spec.has_invalid()) lines.push_back("invalid rows: " + summary.invalid.text());
  lines.push_back(error_line(summary.error, spec));
  return lines;
}

}  // namespace quatrot::run
