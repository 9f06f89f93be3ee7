#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// A carry starts at the low end, so successive ripples overlap.
struct Delay {
  int through = 0;       ///< From a bit to the bit of the same weight.
  int ripple = 0;        ///< On top of that, from the lowest bit to the highest.
  bool gathers = false;  ///< Even the lowest bit waits for the operands' highest.
  int merged = 0;        ///< What a `+` saves if the synthesiser merges it into the next.
};

Delay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell);

/// By net, the delay from the inputs with no ripple counted.
std::vector<int> arrivals_of(const Technology& technology, const Netlist& netlist);

}  // namespace quatrot
