#pragma once

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// Of one column of a cell, or of the whole if it has none. Its time is that of its carry out.
struct Delay {
  int in = 0;           ///< From an operand.
  int last = in;        ///< From the last operand.
  int out = 0;          ///< From its time to its results.
  int carry_out = out;  ///< Or to the second of them, if that holds carries.
  int carry = 0;        ///< From the column below.
  int merged = 0;       ///< What a `+` saves if the synthesiser merges it into the next.
};

Delay delay_of(const Technology& technology, const Netlist& netlist, const Cell& cell);

/// The same for one column, which has these operands. A constant makes a half adder of it.
Delay column_delay(Delay delay, const Cell& cell, const std::vector<Bits>& operands);

bool is_in_dsp(const Technology& technology, const Cell& cell);

/// How many pins a bit of that operand drives, in each column.
double pins_of(const Netlist& netlist, const Cell& cell, std::size_t operand);

}  // namespace quatrot
