#pragma once

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// A netlist under construction, and what its arithmetic blocks need to choose their style.
struct Circuit {
  Netlist netlist;
  Technology technology;
  int stages = 0;
  /// In bits. An adder of gates ripples, which is smallest, unless it is longer than this.
  int longest_ripple = 0;
};

inline Circuit circuit_for(const Spec& spec) {
  // With ripples throughout, the path is one carry through every column and a dozen sums. A
  // ripple may take up a stage's share of that. Normalising makes it some four times as long.
  const Technology technology = technology_for(spec);
  const Timing& timing = technology.timing;
  const int path = (2 * spec.width * timing.carry + 12 * timing.full_adder) *
                   (spec.input == Input::normalize ? 4 : 1);
  return {{}, technology, spec.stages, path / (spec.stages + 1) / timing.carry};
}

}  // namespace quatrot
