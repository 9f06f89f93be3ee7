// Each lane of a loop adds its products up, and hands the finished sums to the rounding.
#pragma once

#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Writes a lane from its operands to the inputs of the rounding. `multiplier` names its module.
std::string lane_of_sums(Parts& parts, int lane, const std::string& multiplier);

}  // namespace quatrot::loop_text
