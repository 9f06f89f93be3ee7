#pragma once

#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// Of one column of a cell, or of the whole if it has none. Its time is that of its carry out.
struct Delay {
  int in = 0;      ///< From an operand.
  int last = in;   ///< From the last operand, and from the carry of the column below.
  int out = 0;     ///< From its time to its results.
  int merged = 0;  ///< What a `+` saves if the synthesiser merges it into the next.
};

Delay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell);

/// By net, the delay from the inputs with no ripple counted.
std::vector<int> arrivals_of(const Technology& technology, const Netlist& netlist);

}  // namespace quatrot
