// All that the passes know of a target.
#pragma once

#include <array>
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

/// Synthesis lets a gate drive this many pins before it adds a buffer.
inline constexpr int unbuffered_pins = 10;

/// In picoseconds. bench/clocks.cpp fits and checks those of the tuned targets.
struct Timing {
  int gate = 0;        ///< A select or a few gates; one LUT.
  int decode = 0;      ///< From a digit to the selects of its row.
  int test = 0;        ///< For each doubling of the bits that an AND or an OR reads.
  int full_adder = 0;  ///< In a row of them, from an operand to the sum.
  int adder = 0;       ///< In a ripple or a chain, from an operand to the carry out of its column.
  int sum = 0;         ///< How much later than that carry the sum is.
  int carry = 0;       ///< Along those, for each bit.
  int plus = 0;        ///< For each doubling of the width of a `+` that is left to the tool.
  int fan_out = 0;     ///< For each of the first ten pins on a gate's output.
  int buffer = 0;      ///< For each doubling of them beyond that.
  int drive = 0;       ///< For each pin on a register's output, which no buffer shields.
  int launch = 0;      ///< From the clock to a register's output.
  int capture = 0;     ///< Through a register's enable, and its setup.
  int enable = 0;      ///< From ce to every register. No period is shorter.
  int multiply = 0;    ///< Through the multiplier of a DSP block.
  int dsp_adder = 0;   ///< Through an adder beside it, or for each further block of a product.
};

inline constexpr std::array timing_parts = {
    &Timing::gate,    &Timing::decode, &Timing::test,     &Timing::full_adder,
    &Timing::adder,   &Timing::sum,    &Timing::carry,    &Timing::plus,
    &Timing::fan_out, &Timing::buffer, &Timing::drive,    &Timing::launch,
    &Timing::capture, &Timing::enable, &Timing::multiply, &Timing::dsp_adder};

struct DspBlock {
  int wide = 0;  ///< Bits of each signed operand; 0 if they are not known.
  int narrow = 0;
  bool has_adders = false;  ///< Before and after its multiplier, and synthesis fills them.

  /// How many of them a product takes at most. Each piece below the top one gives up the sign bit.
  [[nodiscard]] int count_for(int x_width, int y_width) const;
};

struct Technology {
  const char* name = "";  ///< Of what its delays were fitted to.
  Timing timing{};
  int margin = 0;  ///< In percent: how much longer than those delays a period may turn out.
  AdderStyle adders{};
  Products products{};
  /// Logic is LUTs, and a `+` is a carry chain.
  bool has_luts = false;
  /// A chain can invert its sum for free, but cannot subtract. So each value is kept in the
  /// polarity that its adders want.
  bool keeps_polarity = false;
  /// The LUT of a chain has the inputs to select one operand as well.
  bool fuses_selects = false;
  /// Behind ripples, an OR and an AND for each bit saturate with less area and energy than a
  /// select. Behind the synthesiser's own adders they take more.
  bool saturates_with_gates = false;
  /// The clock counts a register before each input, and a gate and a register after each output.
  bool times_ports = false;
  /// The router gives an enable of 16 registers or more a global buffer, which is slow to reach.
  bool has_global_enables = false;
  /// A carry leaves a chain through a LUT, which its register cannot share.
  bool carries_leave_by_lut = false;
  DspBlock dsp{};
  bool uses_dsp = false;

  /// Of a period by its delays, with the margin.
  [[nodiscard]] double megahertz(int period) const { return 1e8 / (100 + margin) / period; }
};

Technology technology_for(const Spec& spec);

}  // namespace quatrot
