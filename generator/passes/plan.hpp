// The widths, constants and errors of a unit's arithmetic, settled before any hardware is built.
#pragma once

#include <string>

#include "generator/blocks/fit.hpp"
#include "generator/blocks/leaves.hpp"
#include "generator/graph/graph.hpp"

namespace quatrot {

struct Plan {
  Expression width{};  ///< Of the ports q0 to q3.
  Expression frac{};
  Expression component_width{};  ///< The bits of those that are used.
  Expression sum_width{};        ///< Of the sum of two components.
  Expression full_width{};       ///< Holds any entry, with 2 * frac fraction bits.
  Expression out_width{};
  Expression out_frac{};
  Expression drop{};  ///< The columns of an entry below the output; may be negative.
  Round round{};
  Overflow overflow{};
  bool may_overflow = true;  ///< Otherwise the outputs are known to fit, and need no test.
  Truncation squares{};
  Truncation products{};

  [[nodiscard]] const Truncation& truncation(Op leaf) const {
    return leaf == Op::square ? squares : products;
  }
  [[nodiscard]] LeafFormat format(Op leaf) const {
    return {truncation(leaf), full_width, 2 * frac.count()};
  }
  /// For entries that start at column `low`, and lack `half` of what the rounding adds.
  [[nodiscard]] Fit fit(const Expression& low, const Expression& half) const {
    return {round, overflow, {low, full_width}, drop, half, out_width, out_frac, may_overflow};
  }

  /// What the rounding adds to an entry, and 1, for words that start at column `low`.
  [[nodiscard]] Expression half(const Expression& low = 0) const;
  [[nodiscard]] Expression one(const Expression& low = 0) const;
};

/// Returns a parameter of the signature, or just its value if the unit is built for one format.
Expression format_parameter(const Spec& spec, const std::string& name);

Plan plan_for(const Spec& spec, const Graph& graph);

/// Leaves out all the columns that it can, with errors under half of 2^columns. A `*` has none
/// to leave out.
void truncate(Plan& plan, const Technology& technology, const Graph& graph,
              const Expression& columns);

/// The most that any entry is off before it is rounded, in units of its lowest bit.
Integer worst_error(const Graph& graph, const Plan& plan);

}  // namespace quatrot
