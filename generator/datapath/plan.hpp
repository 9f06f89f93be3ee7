// The widths and errors of a unit's arithmetic, settled before any hardware is built.
#pragma once

#include "generator/blocks/truncation.hpp"
#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

struct Plan {
  int frac = 0;
  int component_width = 0;  ///< The bits of q0 to q3 that are used.
  int sum_width = 0;        ///< Of the sum of two components.
  int full_width = 0;       ///< Holds any entry, with 2 * frac fraction bits.
  Integer offset = 0;       ///< Is added to every entry, for the rounding.
  Truncation squares{};
  Truncation products{};

  [[nodiscard]] const Truncation& truncation(Op leaf) const {
    return leaf == Op::square ? squares : products;
  }
};

Plan plan_for(const Spec& spec, const Graph& graph);

/// The most that any entry is off before it is rounded, in units of its lowest bit.
Integer worst_error(const Graph& graph, const Plan& plan);

}  // namespace quatrot
