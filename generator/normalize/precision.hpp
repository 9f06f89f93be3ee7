// Each step of the normalising unit keeps a number of bits, which `error_budget_of` shows to be
// enough.
#pragma once

#include "generator/blocks/truncation.hpp"
#include "generator/graph/graph.hpp"
#include "generator/passes/plan.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::normalize {

/// q is shifted to x, lambda = |x|^2, y is a polynomial in w, k = 1/sqrt(lambda), and u = k x.
struct Precision {
  int x_frac = 0;
  bool trims_x = false;  ///< The input has more bits than the output can tell apart.
  Truncation squares{};  ///< The squares of x are never too small, so lambda is at least 1/4.
  int index_bits = 0;    ///< An octave of lambda has 2^index_bits segments.
  int degree = 0;
  int y_frac = 0;
  int k_frac = 0;        ///< It is even, so that k is whole radix-4 digits.
  Truncation scaling{};  ///< This truncates 2 k x, and also makes up for its columns below u.
  Plan core{};           ///< This plans the matrix that takes u.

  /// w keeps this many fraction bits for the terms from `power` up. It is odd, to fill a digit.
  [[nodiscard]] int w_frac(int power) const { return (y_frac - (index_bits + 2) * power - 1) | 1; }
  /// Returns the truncation of that product, which keeps y's fraction bits.
  [[nodiscard]] Truncation horner(int power) const {
    return truncation_at(Op::twice_product, w_frac(power) + 1);
  }
  /// Returns the column of 2 k x that is the lowest bit of u.
  [[nodiscard]] int u_column() const { return k_frac + x_frac + 1 - core.frac.count(); }
};

Precision precision_for(const Spec& spec, const Graph& core);

}  // namespace quatrot::normalize
