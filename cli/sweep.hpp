// `quatrot sweep` verifies and measures every combination of some options.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command sweep_command();

}  // namespace quatrot::cli
