// A loop normalises by dividing each exact entry by |q|^2, one bit in each clock.
#pragma once

#include <string>

#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Makes `ratio` from `total`, and `is_zero`, which says that q is zero.
std::string division(Parts& parts);

/// Writes NAME_divide_step. The proof rests on the border of that module.
std::string division_module(const Parts& parts);

}  // namespace quatrot::loop_text
