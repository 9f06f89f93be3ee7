// `quatrot verify` simulates a unit beside the golden model.
#pragma once

#include "cli/command.hpp"

namespace quatrot::cli {

Command verify_command();

}  // namespace quatrot::cli
