#include "sim/run/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/logs/vector_range.hpp"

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

Matrix divided(Matrix matrix, double divisor) {
  for (double& entry : matrix) entry /= divisor;
  return matrix;
}

/// Returns the matrix itself, or for a unit that rotates its y followed by zeros.
Matrix exact_outputs(const Spec& spec, const Matrix& r, const Sample& sample) {
  if (!spec.rotates()) return r;
  Matrix y{sample.t[0], sample.t[1], sample.t[2]};
  for (std::size_t i = 0; i < r.size(); ++i) y[i / 3] += r[i] * sample.v[i % 3];
  return y;
}

void keep_largest(Extreme& extreme, double value, std::uint64_t line) {
  if (extreme.line == 0 || value > extreme.value) extreme = {value, line};
}

/// Returns the error in LSB of the output that is farthest from `reference`.
double largest_error(const Outputs& result, const Matrix& reference, int frac) {
  const double scale = std::ldexp(1, frac);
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

bool is_coarse(const std::array<double, 3>& v, int frac) {
  constexpr double least_steps = 64;  // An error of one part in so many leaves under two digits.
  double size = 0;
  double error = 0;
  for (const double component : v) {
    const double code = std::ldexp(component, frac);
    size = std::max(size, std::abs(code));
    error = std::max(error, std::abs(code - std::round(code)));
  }
  return error * least_steps > size;
}

void add_vector_row(Summary& summary, const Spec& spec, const Sample& sample) {
  const auto& v = sample.v;
  summary.longest_vector = std::max(summary.longest_vector, std::hypot(v[0], v[1], v[2]));
  if (sample.vector_clipped) summary.clipped_vectors.add(sample.line);
  if (sample.translation_clipped) summary.clipped_translations.add(sample.line);
  for (const double t : sample.t)
    summary.largest_translation = std::max(summary.largest_translation, std::abs(t));
  if (is_coarse(v, spec.vector_frac)) summary.coarse_vectors.add(sample.line);
}

// The flag also rises for an entry of the matrix, so the exact y tells whether y was limited.
void add_overflow(Summary& summary, const Spec& spec, const Sample& sample, const Matrix& y) {
  const double size = std::max({std::abs(y[0]), std::abs(y[1]), std::abs(y[2])});
  const double range = std::ldexp(1, spec.vector_out_width - 1 - spec.vector_frac);
  if (size < 0.99 * range - std::ldexp(1, -spec.vector_frac)) return;
  summary.limited_results.add(sample.line);
  summary.largest_result = std::max(summary.largest_result, size);
}

void add_vector_warnings(std::vector<std::string>& lines, const Summary& summary,
                         const Spec& spec) {
  const int width = spec.vector_width;
  const std::string format = fmt::format("Q{}.{}", width - spec.vector_frac, spec.vector_frac);
  const std::string holding = logs::options_holding(summary.longest_vector, width);
  if (summary.clipped_vectors.count > 0) {
    lines.push_back(
        fmt::format("warning: vectors outside the range of {} were clipped. {}", format,
                    holding.empty() ? "No format holds them" : holding + " holds every row"));
  }
  if (summary.clipped_translations.count > 0) {
    const std::string wider =
        logs::out_width_holding(summary.largest_translation, spec.vector_frac);
    lines.push_back(
        fmt::format("warning: translations outside the range of Q{}.{} were clipped. {}",
                    spec.vector_out_width - spec.vector_frac, spec.vector_frac,
                    wider.empty() ? "No format holds them" : wider + " holds every t"));
  }
  // Any signal that passes through zero has a few small rows, which a bit or two would not mend.
  const int finest =
      std::min(logs::frac_holding(summary.longest_vector, width), spec.vector_out_width - 1);
  const bool has_room = finest > spec.vector_frac + 2;
  const bool are_most = 2 * summary.coarse_vectors.count > summary.rows;
  if (summary.coarse_vectors.count > 0 && (has_room || are_most)) {
    lines.push_back(fmt::format(
        "warning: vectors that lose most of their digits in {}: {}. {}", format,
        summary.coarse_vectors.text(),
        finest > spec.vector_frac
            ? fmt::format("--vector-frac {} keeps more of them, and holds every row", finest)
            : "A larger --vector-width leaves room for a larger --vector-frac"));
  }
  if (summary.limited_results.count == 0) return;
  const double range = std::ldexp(1, spec.vector_out_width - 1 - spec.vector_frac);
  const std::string wider =
      logs::out_width_holding(std::max(summary.largest_result, range), spec.vector_frac,
                              spec.translate ? max_width : max_out_width);
  lines.push_back(fmt::format("warning: rows whose y did not fit, and was {}: {}. {} holds every y",
                              spec.overflow == Overflow::wrap ? "wrapped" : "saturated",
                              summary.limited_results.text(), wider.empty() ? "No format" : wider));
}

std::vector<std::string> warnings(const Summary& summary, const Spec& spec) {
  std::vector<std::string> lines;
  if (summary.clipped.count > 0)
    lines.push_back(
        fmt::format("warning: inputs outside the range of Q{}.{} were clipped. A smaller --frac "
                    "gives more range",
                    spec.width - spec.frac, spec.frac));
  if (spec.rotates()) add_vector_warnings(lines, summary, spec);
  if (summary.non_unit.count > 0 && !spec.has_invalid())
    lines.push_back(non_unit_warning(summary, spec.rotates()));
  if (std::string advice = summary.length_errors.advice(spec); !advice.empty())
    lines.push_back(std::move(advice));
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

std::string error_line(const char* label, const Extreme& error, const Spec& spec, bool is_divided) {
  if (error.line == 0) return fmt::format("{}: no row to measure", label);
  const char* const rotated = spec.transpose ? "q* v q" : "q v q*";
  const int bits = spec.rotates() ? spec.vector_width : spec.out_frac;
  return fmt::format("{}: {} = {:.3g} (line {}), against {}{}{} in double precision{}", label,
                     lsb_text(error.value), std::ldexp(error.value, -output_frac(spec)), error.line,
                     spec.rotates() ? rotated : "R(q)", is_divided ? "/|q|^2" : "",
                     spec.translate ? " + t" : "",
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
  const std::uint64_t line = sample.line;
  const double norm_squared = squared_norm(sample.q);
  const bool non_unit = add_norm(summary, tolerance, sample);
  if (sample.clipped) summary.clipped.add(line);
  if (spec.rotates()) add_vector_row(summary, spec, sample);
  if (!defined_for(spec, quaternion_of(codes))) return summary.undefined.add(line);
  if (result.overflow) summary.overflows.add(line);
  if (result.invalid) return summary.invalid.add(line);

  const Matrix matrix = equation_one(sample.q, spec.transpose);
  const Matrix rotation = divided(matrix, norm_squared);
  const Matrix reference = exact_outputs(spec, spec.has_invalid() ? rotation : matrix, sample);
  keep_largest(summary.error, largest_error(result, reference, output_frac(spec)), line);
  if (result.overflow && spec.rotates()) add_overflow(summary, spec, sample, reference);
  if (quaternion_of(codes) == Quaternion{}) return;
  summary.length_errors.add(spec, rotation, norm_squared, sample.v);
  const double error =
      largest_error(result, exact_outputs(spec, rotation, sample), output_frac(spec));
  keep_largest(summary.rotation_error, error, line);
  if (non_unit) keep_largest(summary.non_unit_error, error, line);
}

std::string non_unit_warning(const Summary& summary, bool rotates) {
  const Extreme& error = summary.non_unit_error;
  const bool is_far = std::abs(summary.worst_norm.value - 1) > far_from_unit;
  return fmt::format(
      "warning: {} of {} rows {} not of unit norm; the worst norm is {:.6g}, on line {}. {}{}"
      " the quaternions first, or give --input normalize. That unit is small if "
      "--clocks-per-result allows it many clocks for a sample",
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
  if (spec.translate)
    lines.push_back("clipped translations: " + summary.clipped_translations.text());
  lines.push_back("overflows: " + summary.overflows.text());
  lines.push_back("non-unit rows: " + summary.non_unit.text());
  if (spec.input == Input::unit) lines.push_back("undefined rows: " + summary.undefined.text());
  if (spec.has_invalid()) lines.push_back("invalid rows: " + summary.invalid.text());
  lines.push_back(error_line("largest error", summary.error, spec, spec.has_invalid()));
  // R(q) is |q|^2 times a rotation, so a unit that is nearer to it may be further from the truth.
  if (!spec.has_invalid())
    lines.push_back(error_line("error from the true rotation", summary.rotation_error, spec, true));
  return lines;
}

}  // namespace quatrot::run
