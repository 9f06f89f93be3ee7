// All that the passes know of a target.
#pragma once

#include <cstdint>

#include "generator/ir/cells.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// How a square or a product is built.
enum class Products : std::uint8_t {
  summed_rows,  ///< Radix-4 rows, and one `+` of them all.
  carry_save,   ///< The rows, through full adders.
  chain_tree,   ///< The rows, added in pairs.
  multiplied,   ///< A `*`.
};

/// In picoseconds, roughly. Only their ratios matter.
struct Timing {
  int gate = 0;         ///< A select or a few gates; one LUT.
  int full_adder = 0;   ///< From an operand to the sum.
  int carry = 0;        ///< Along a ripple, for each bit.
  int least_stage = 0;  ///< Below this, registers take more of a period than cutting saves.
};

struct Technology {
  Timing timing;
  AdderStyle adders{};
  Products products{};
  /// Logic is LUTs, and a `+` is a carry chain. Such a chain can invert its sum for free, but not
  /// an operand, so each value is kept in the polarity that its adders want.
  bool has_luts = false;
  /// Behind ripples, an OR and an AND for each bit saturate with less area and energy than a
  /// select. Behind the synthesiser's own adders they take more.
  bool limits_with_gates = false;
};

Technology technology_for(const Spec& spec);

}  // namespace quatrot
