// `quatrot generate` writes a unit, and its testbench or its list of cells if asked.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command generate_command();

}  // namespace quatrot::cli
