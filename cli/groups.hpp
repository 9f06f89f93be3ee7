// The help lists a command's options in groups, and starts the unit options with those that name a
// job.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

/// Returns every option that the command takes, each with its group, in the order of the help.
std::vector<CommandOption> parameters_of(const Command& command);

}  // namespace quatrot::cli
