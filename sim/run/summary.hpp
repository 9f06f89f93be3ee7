// The summary of a run counts the rows that need the user's attention, and finds the largest error.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/logs/reader.hpp"
#include "sim/model/reference.hpp"
#include "sim/run/lengths.hpp"

namespace quatrot::run {

/// One row on its way into the unit.
struct Sample {
  std::uint64_t line = 0;
  std::array<double, 4> q{};  ///< This is as the file has it, before quantising.
  bool clipped = false;
  std::array<double, 3> v{};
  bool vector_clipped = false;
  std::array<double, 3> t{};
  bool translation_clipped = false;
};

struct Extreme {
  double value = 0;
  std::uint64_t line = 0;  ///< It is 0 until there is a value.
};

struct Summary {
  std::uint64_t rows = 0;
  std::uint64_t skipped = 0;
  logs::Tally clipped;
  logs::Tally clipped_vectors;
  logs::Tally clipped_translations;
  logs::Tally coarse_vectors;   ///< Rounding left these with under two decimal digits.
  logs::Tally limited_results;  ///< The exact y of these rows does not fit its format.
  logs::Tally overflows;
  logs::Tally non_unit;
  logs::Tally undefined;  ///< These rows are beyond what `--input unit` allows.
  logs::Tally invalid;
  logs::Tally formulas;  ///< These kept fields were given an apostrophe.
  Extreme worst_norm{.value = 1};
  Extreme error;           ///< This is against what the unit is to compute, in double precision.
  Extreme rotation_error;  ///< This compares every row with the rotation R(q)/|q|^2.
  LengthErrors length_errors;
  double longest_vector = 0;
  double largest_translation = 0;  ///< This is the size of a component.
  double largest_result = 0;       ///< This is the size of a component of the exact y.
  Extreme non_unit_error;  ///< This compares the non-unit rows with the rotation R(q)/|q|^2.
};

/// Evaluates equation (1), row by row.
template <class Real>
std::array<Real, 9> equation_one(std::array<Real, 4> q, bool transpose) {
  if (transpose) q[0] = -q[0];
  const auto& [w, x, y, z] = q;
  return {
      w * w + x * x - y * y - z * z, 2 * (x * y - w * z),           2 * (x * z + w * y),
      2 * (x * y + w * z),           w * w - x * x + y * y - z * z, 2 * (y * z - w * x),
      2 * (x * z - w * y),           2 * (y * z + w * x),           w * w - x * x - y * y + z * z};
}

/// Returns how far a norm may be from 1 before its row counts as non-unit.
double norm_tolerance(int frac, bool raw);

/// This is the part of `add_row` that needs no unit. It returns whether the row is non-unit.
bool add_norm(Summary& summary, double tolerance, const Sample& sample);

void add_row(Summary& summary, const Spec& spec, double tolerance, const Sample& sample,
             const Inputs& codes, const Outputs& result);

/// The summary must have a non-unit row.
std::string non_unit_warning(const Summary& summary, bool rotates = false);

/// Returns a line for each warning and each count, and one for the largest error.
std::vector<std::string> report(const Summary& summary, const Spec& spec);

}  // namespace quatrot::run
