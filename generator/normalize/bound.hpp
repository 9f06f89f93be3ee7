// The errors of the normaliser's steps add up to a bound that holds for every input.
#pragma once

#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

/// Each step can move an entry by at most this many output LSB. docs/internals/normalizer.md
/// derives them.
struct ErrorBudget {
  double trimming = 0;
  double length = 0;  ///< This covers lambda, the polynomial and the rounding of k.
  double scaling = 0;
  double core = 0;

  /// The total includes the last rounding, and holds for every input but zero.
  [[nodiscard]] double total() const { return trimming + length + scaling + core + 0.5; }
};

ErrorBudget error_budget_of(const Precision& precision, const Graph& core, int out_frac);

}  // namespace quatrot::normalize
