// What `run` reports of a whole file.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "quatrot/model.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::run {

/// One row on its way into the unit.
struct Sample {
  std::uint64_t line = 0;
  std::array<double, 4> q{};  ///< As the file has it, before quantising.
  bool clipped = false;
};

struct Extreme {
  double value = 0;
  std::uint64_t line = 0;  ///< 0 until there is a value.
};

struct Summary {
  std::uint64_t rows = 0;
  std::uint64_t skipped = 0;
  logs::Tally clipped;
  logs::Tally overflows;
  logs::Tally non_unit;
  logs::Tally undefined;  ///< Beyond what `--input unit` allows.
  logs::Tally invalid;
  logs::Tally formulas;  ///< Kept fields that were given an apostrophe.
  Extreme worst_norm{.value = 1};
  Extreme error;           ///< Against what the unit is to compute, in double precision.
  Extreme non_unit_error;  ///< Of the non-unit rows, against the rotation R(q)/|q|^2.
};

/// How far a norm may be from 1 before its row counts as non-unit.
double norm_tolerance(int frac, bool raw);

/// The part of `add_row` that needs no unit. It returns whether the row is non-unit.
bool add_norm(Summary& summary, double tolerance, const Sample& sample);

void add_row(Summary& summary, const Spec& spec, double tolerance, const Sample& sample,
             const Quaternion& codes, const Result& result);

/// The summary must have a non-unit row.
std::string non_unit_warning(const Summary& summary);

/// The warnings, then the counts and the largest error: a line each.
std::vector<std::string> report(const Summary& summary, const Spec& spec);

}  // namespace quatrot::run
