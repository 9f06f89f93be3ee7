#pragma once

#include <string>

#include "generator/shared/design.hpp"

namespace quatrot::shared {

/// The schedule as a Verilog comment, with a row for each task.
std::string schedule_table(const Design& design);

}  // namespace quatrot::shared
