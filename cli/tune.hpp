// `quatrot tune` writes the smallest unit that meets a measured clock.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command tune_command();

}  // namespace quatrot::cli
