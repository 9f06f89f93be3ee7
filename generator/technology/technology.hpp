// A technology holds all that the passes know of a target.
#pragma once

#include <array>
#include <cstdint>

#include "generator/ir/cells.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// A square or a product is built in one of these ways.
enum class Products : std::uint8_t {
  summed_rows,  ///< One `+` adds all the radix-4 rows.
  carry_save,   ///< Full adders compress the rows.
  chain_tree,   ///< Carry chains add the rows in pairs.
  multiplied,   ///< A `*` leaves it to the synthesiser.
};

/// With `has_global_enables`, an enable of this many registers gets a slow global buffer.
inline constexpr int global_enable_registers = 16;

/// Where there are shift registers, Yosys makes one of this many flip-flops in a row.
inline constexpr int shortest_shift_register = 3;

/// Synthesis lets a gate drive this many pins before it adds a buffer.
inline constexpr int unbuffered_pins = 10;

/// The delays are in picoseconds. bench/clocks.cpp fits and checks the target-specific ones.
struct Timing {
  int gate = 0;        ///< A select, a few gates or one LUT take this.
  int decode = 0;      ///< It runs from a digit to the selects of its row.
  int and_or = 0;      ///< An AND or an OR takes this for each doubling of its inputs.
  int full_adder = 0;  ///< It runs from an operand to the sum, in a row of full adders.
  int adder = 0;       ///< It runs from an operand to its column's carry, in a ripple or a chain.
  int sum = 0;         ///< The sum comes this much later than that carry.
  int carry = 0;       ///< The carry takes this for each further column.
  int plus = 0;        ///< A synthesised `+` takes this for each doubling of its width.
  int fan_out = 0;     ///< Each of the first `unbuffered_pins` on a gate's output adds this.
  int buffer = 0;      ///< Each doubling of the pins beyond those adds this.
  int drive = 0;       ///< Each pin on a register's output adds this, since no buffer shields it.
  int launch = 0;      ///< It runs from the clock to a register's output.
  int capture = 0;     ///< It covers a register's enable and its setup.
  int enable = 0;      ///< It runs from ce to every register. No period is shorter.
  int multiply = 0;    ///< The multiplier of a DSP block takes this.
  int dsp_adder = 0;   ///< An adder beside it takes this, as does each further block of a product.
};

inline constexpr std::array timing_parts = {
    &Timing::gate,    &Timing::decode, &Timing::and_or,   &Timing::full_adder,
    &Timing::adder,   &Timing::sum,    &Timing::carry,    &Timing::plus,
    &Timing::fan_out, &Timing::buffer, &Timing::drive,    &Timing::launch,
    &Timing::capture, &Timing::enable, &Timing::multiply, &Timing::dsp_adder};

/// The paths of a loop are made of these percentages. bench/rates.cpp fits them.
struct LoopTiming {
  int table = 0;     ///< So much of a gate lies between the counters and the multiplexers' outputs.
  int level = 0;     ///< Each doubling of the number of digits adds so much of a gate.
  int vector = 0;    ///< So do the further choices that v and the entries bring.
  int rows = 0;      ///< The multiplier takes so much of what its cells are estimated at.
  int adder = 0;     ///< The accumulator's adder takes so much of a `+`.
  int overlap = 0;   ///< So much of that is left if it follows another adder in the same clock.
  int rounding = 0;  ///< Limiting and storing a result take so much of a gate.
  int increment = 0;  ///< An increment before that takes so much of a `+`.
};

inline constexpr std::array loop_timing_parts = {
    &LoopTiming::table, &LoopTiming::level,   &LoopTiming::vector,   &LoopTiming::rows,
    &LoopTiming::adder, &LoopTiming::overlap, &LoopTiming::rounding, &LoopTiming::increment};

struct DspBlock {
  int wide = 0;  ///< The signed operands have `wide` and `narrow` bits; 0 means unknown.
  int narrow = 0;
  bool has_adders = false;            ///< Synthesis fills adders before and after the multiplier.
  bool loses_wide_registers = false;  ///< Yosys spoils a register that is wider than its product.
  int most = 0;  ///< No part of the family has more blocks. It is 0 if some have plenty.

  int least_product = 0;        ///< Yosys leaves a product of fewer bits in LUTs.
  bool is_signed_only = false;  ///< Each lower piece of a wide operand gives up a bit for a sign.

  /// Counts the blocks that Yosys gives a signed product.
  [[nodiscard]] int count_for(int x_width, int y_width) const;

  /// Counts the pieces that a product is cut into, whether they go into blocks or stay in LUTs.
  [[nodiscard]] int pieces_for(int x_width, int y_width) const;
};

struct Technology {
  const char* name = "";  ///< This says what the delays were fitted to.
  Timing timing{};
  int margin = 0;  ///< A period may turn out this many percent longer than those delays.
  LoopTiming loop{};
  AdderStyle adders{};
  Products products{};
  /// Logic is LUTs, and a `+` is a carry chain.
  bool has_luts = false;
  int lut_inputs = 4;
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
  /// The router gives an enable of many registers a global buffer, which is slow to reach.
  bool has_global_enables = false;
  /// A carry leaves a chain through a LUT, which its register cannot share.
  bool carries_leave_by_lut = false;
  /// A shift register takes this long from the clock to its output. It is 0 if there are none.
  int shift_launch = 0;
  DspBlock dsp{};
  /// Tables and wide products are built in parts, between which registers can go.
  bool splits_cells = false;
  bool uses_dsp = false;

  [[nodiscard]] bool has_shift_registers() const { return shift_launch > 0; }

  /// Turns an estimated period into a clock, with the margin.
  [[nodiscard]] double megahertz(int period) const { return 1e8 / (100 + margin) / period; }
};

Technology technology_for(const Spec& spec);

}  // namespace quatrot
