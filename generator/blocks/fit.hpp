// Fitting rounds entries to the output format, and then saturates, wraps or clamps them.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/context.hpp"

namespace quatrot {

struct Fit {
  Round round{};
  Overflow overflow{};
  Extent columns;   ///< Each entry is signed, and has these columns.
  Expression drop;  ///< The output's LSB is in this column, which may be negative.
  Expression half;  ///< The entries lack this much of the half LSB that the rounding needs.
  Expression out_width;
  Expression out_frac;
  bool may_overflow = true;
  /// The registers' set and reset pins limit the entries, in two clocks. The second of those
  /// registers is the netlist's own, unless the result goes straight to one outside it.
  bool by_pins = false;
  bool is_stored_outside = false;
};

struct Fitted {
  Bits value;
  Bit overflow;
};

/// The wires of each entry's result begin with its name in `names`.
std::vector<Fitted> fit_entries(BuildContext& context, const Fit& fit,
                                const std::vector<Word>& entries,
                                const std::vector<std::string>& names);

}  // namespace quatrot
