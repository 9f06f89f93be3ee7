// The worst-case error of the normalising unit. docs/normalize.md derives each term.
#pragma once

#include "generator/graph/graph.hpp"
#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

/// The most that each step can move an entry, in output LSB.
struct Bound {
  double trimming = 0;
  double length = 0;  ///< Through k: lambda, the polynomial and k's own rounding.
  double scaling = 0;
  double core = 0;

  /// With the last rounding. It holds for every input but zero.
  [[nodiscard]] double total() const { return trimming + length + scaling + core + 0.5; }
};

Bound bound_of(const Precision& precision, const Graph& core, int out_frac);

}  // namespace quatrot::normalize
