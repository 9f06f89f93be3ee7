// `quatrot prove` shows a unit right for every input.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command prove_command();

}  // namespace quatrot::cli
