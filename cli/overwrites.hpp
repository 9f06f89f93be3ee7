// No output of any command may replace one of its inputs.
#pragma once

#include <vector>

#include "cli/command.hpp"

namespace quatrot::cli {

/// Throws an `Error` that names both options, before the command has started. Standard output
/// counts as an output of every command.
void refuse_overwrites(const std::vector<CommandOption>& options, const Arguments& arguments);

}  // namespace quatrot::cli
