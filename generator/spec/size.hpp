// The size of a unit is estimated without building it, so that thousands of structures can be
// compared. Its parts are counted, and each kind of part has a weight for each target.
#pragma once

#include <array>

#include "generator/spec/kind.hpp"

namespace quatrot {

/// These count bits, and as weights they give the size of one such bit. bench/rates.cpp fits the
/// weights to synthesis.
struct Parts {
  double control = 0;     ///< A loop's counters and its table count as one.
  double selects = 0;     ///< Each input of a multiplexer but the first counts.
  double gates = 0;       ///< These invert, limit or compare a bit.
  double adders = 0;      ///< These add whole words.
  double rows = 0;        ///< A bit of a radix-4 row is selected and added.
  double flip_flops = 0;  ///< On an FPGA they are given a small weight, to settle ties.
  double blocks = 0;      ///< One DSP block outweighs all other parts.

  Parts& operator+=(const Parts& other);
};

inline constexpr std::array all_parts = {&Parts::control, &Parts::selects, &Parts::gates,
                                         &Parts::adders,  &Parts::rows,    &Parts::flip_flops,
                                         &Parts::blocks};

/// Counts the parts of any unit.
Parts parts_of(const Spec& spec);

/// Weighs them, in LUTs or in the area of the OSU cells.
double size_of(const Spec& spec, const Parts& parts);

/// These estimate a loop in the formats of `spec`, a unit that has no loop, and what joins a matrix
/// unit to a loop.
double loop_size(const Spec& spec, const kind::Loop& loop);
double squarers_size(const Spec& spec);
double chaining_size(const Spec& spec, bool keeps_matrix);

}  // namespace quatrot
