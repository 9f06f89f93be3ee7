// A plan settles the widths, constants and errors of the arithmetic before any hardware is built.
#pragma once

#include <string>

#include "generator/blocks/fit.hpp"
#include "generator/blocks/leaves.hpp"
#include "generator/graph/graph.hpp"

namespace quatrot {

struct Plan {
  Expression width{};  ///< The ports q0 to q3 have this width.
  Expression frac{};
  Expression component_width{};  ///< This many of their bits are used.
  Expression sum_width{};        ///< This holds the sum of two components.
  Expression full_width{};       ///< This holds any entry, with 2 * frac fraction bits.
  Expression out_width{};
  Expression out_frac{};
  Expression drop{};  ///< This many columns of an entry lie below the output. It may be negative.
  Round round{};
  Overflow overflow{};
  bool may_overflow = true;  ///< Otherwise the outputs are known to fit, and need no test.
  Truncation squares{};
  Truncation products{};
  int point = 2 * frac.count();  ///< This column of a square or a product has the weight 1.
  bool shares_digits = false;    ///< The products of one operand share its digits.
  bool repeats_signs = false;    ///< The top bits of an operand may be copies of its sign.
  std::string prefix{};          ///< The names of the layer's local parameters start with this.

  [[nodiscard]] const Truncation& truncation(Op leaf) const {
    return leaf == Op::square ? squares : products;
  }
  [[nodiscard]] LeafFormat format(Op leaf) const {
    return {truncation(leaf), full_width, point, shares_digits, repeats_signs};
  }
  /// The entries start at column `low`, and lack `half` of what the rounding adds.
  [[nodiscard]] Fit fit(const Expression& low, const Expression& half) const {
    return {round, overflow, {low, full_width}, drop, half, out_width, out_frac, may_overflow};
  }

  /// These return the half LSB of the rounding, and 1, for words that start at column `low`.
  [[nodiscard]] Expression half(const Expression& low = 0) const;
  [[nodiscard]] Expression one(const Expression& low = 0) const;
};

/// Returns a parameter of the signature, or just its value if the unit is built for one format.
Expression format_parameter(const Spec& spec, const std::string& name);

/// y saturates unless it wraps, since only the entries of a matrix are clamped.
inline Overflow vector_overflow(const Spec& spec) {
  return spec.overflow == Overflow::wrap ? Overflow::wrap : Overflow::saturate;
}

/// These plan the matrix, and the dot products of a unit that rotates.
Plan plan_for(const Spec& spec, const Graph& graph);
Plan rotation_plan(const Spec& spec, const Graph& graph);

/// Leaves out all the columns that it can, with errors under half of 2^columns. A `*` keeps all.
void truncate(Plan& plan, const Technology& technology, const Graph& graph,
              const Expression& columns);

/// Returns the largest error of any entry before it is rounded, in units of its lowest bit.
Integer worst_error(const Graph& graph, const Plan& plan);

/// Returns the largest error of any rounded output, in its LSB. The figure is rounded up.
double error_bound(const Graph& graph, const Plan& plan);

/// Tells whether the matrix has more integer bits than its entries may fill.
bool entries_repeat_signs(const Spec& spec);

}  // namespace quatrot
