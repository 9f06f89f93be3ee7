// Multiplexers pick the two factors of each term, and then the digit of the second.
#pragma once

#include "generator/verilog/text.hpp"
#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// These are the statements that pick the operands, and the pins of the multiplier that they drive.
struct Operands {
  std::string text;
  Connections pins;
};

/// Picks the operands of a lane that adds one term in each clock.
Operands term_operands(Parts& parts, int lane);

/// Picks the operands of the multiplier in that column of a cascade.
Operands cascade_operands(Parts& parts, int lane, int column);

/// Returns the register in which a loop that rotates keeps this entry of its row.
std::string row_register(const Parts& parts, Axis column, int lane);

}  // namespace quatrot::loop_text
