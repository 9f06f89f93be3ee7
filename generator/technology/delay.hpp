// The delay model estimates how long each kind of cell takes in a technology.
#pragma once

#include <cstddef>
#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// These delays describe one column, or a whole cell that has none. Its time is its carry out's.
struct ColumnDelay {
  int in = 0;           ///< It runs from an operand to that time.
  int last = in;        ///< The last operand takes this instead.
  int out = 0;          ///< It runs from that time to the results.
  int carry_out = out;  ///< A second result that holds carries takes this instead.
  int carry = 0;        ///< It runs from the column below.
  int merged = 0;       ///< A `+` saves this if the synthesiser merges it into the next.
};

ColumnDelay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell);

/// Adjusts the delay for one column with these operands. A constant makes a half adder of it.
ColumnDelay column_delay(ColumnDelay delay, const Cell& cell, const std::vector<Bits>& operands);

/// Returns the delay of a `+` that the synthesiser builds.
ColumnDelay plus_delay(const Technology& technology, int width, int operands);

bool is_in_dsp(const Technology& technology, const Cell& cell);

/// Estimates how many pins a bit of that operand drives in each column.
double pins_of(const Netlist& netlist, const Cell& cell, std::size_t operand);

}  // namespace quatrot
