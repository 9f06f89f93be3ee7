// Each part of the normaliser is shown to have a bounded error, in whole numbers. X stands for the
// sum of the squares of the codes of x.
#pragma once

#include "proof/arithmetic/normalizer/parts.hpp"

namespace quatrot::proof {

/// A word w stands for an exact value v, with w * 2^shift - v within `error`.
struct Approximation {
  int shift = 0;
  Range error{};
};

/// Shows that lambda stands for X.
Approximation bound_lambda(const Design& design, const NormalizerParts& parts,
                           const ProofOptions& options);

struct Scaling {
  std::vector<BitVector> u;  ///< These are inputs of the datapath's logic, with two integer bits.
  Approximation accuracy;    ///< Each stands for 2 k x, unless it wraps.
  Int k_limit;               ///< That is shown for every k below this.

  [[nodiscard]] int frac() const { return static_cast<int>(u[0].size()) - 2; }
  /// If u were exact and of length 1, then k^2 X would be 2 to this power.
  [[nodiscard]] int unit_exponent() const { return 2 * (accuracy.shift + frac() - 1); }
};

Scaling bound_scalers(const Design& design, const NormalizerParts& parts,
                      const ProofOptions& options);

/// Returns the range of k^2 X, by trying every lambda that an x can give.
Range bound_root(const Design& design, const NormalizerParts& parts, const Approximation& lambda,
                 const Scaling& scaling, int out_frac, bool show_progress);

/// Bounds how far the forms of the `core`, for u, are from R(q)/|q|^2. That is in units of the
/// forms.
Int input_error_of(const LayerEquations& core, const Scaling& scaling, const Range& root,
                   int x_width, int q_width);

}  // namespace quatrot::proof
