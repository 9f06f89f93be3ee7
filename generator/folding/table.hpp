#pragma once

#include <string>

#include "generator/folding/design.hpp"

namespace quatrot::folding {

/// The schedule as plain text, with a row for each task.
std::string schedule_table(const Design& design);

}  // namespace quatrot::folding
