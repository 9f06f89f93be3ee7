#pragma once

#include "generator/netlist/netlist.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Rough delays in picoseconds, from the OSU 0.18 um cells and an iCE40 HX with its routing.
/// Only their ratios matter.
struct Timing {
  int gate = 0;        ///< A select or a few gates; one LUT.
  int full_adder = 0;  ///< From an operand to the sum.
  int carry = 0;       ///< Along a ripple, for each bit.
};

constexpr Timing timing_of(Target target) {
  return target == Target::ice40 ? Timing{1300, 2000, 140} : Timing{350, 350, 150};
}

/// A netlist under construction, and what its arithmetic blocks need to choose their style.
struct Circuit {
  Netlist netlist;
  Target target{};
  int stages = 0;
  /// An ASIC adder ripples, which is smallest, unless that would take longer than this.
  int longest_ripple = 0;

  [[nodiscard]] Timing timing() const { return timing_of(target); }
};

inline Circuit circuit_for(const Spec& spec) {
  // With ripples throughout, the path is one carry through every column and a dozen sums. A
  // ripple may take up a stage's share of that. Normalising makes it some four times as long.
  const Timing timing = timing_of(spec.target);
  const int path = (2 * spec.width * timing.carry + 12 * timing.full_adder) *
                   (spec.input == Input::normalize ? 4 : 1);
  return {{}, spec.target, spec.stages, path / (spec.stages + 1)};
}

}  // namespace quatrot
