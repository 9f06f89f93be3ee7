// `quatrot run` sends a log through a unit.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command run_command();

}  // namespace quatrot::cli
