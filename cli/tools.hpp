// `sweep` and `tune` take the same options for the tools that measure a unit.
#pragma once

#include <vector>

#include "cli/command.hpp"
#include "measure/sweep/settings.hpp"

namespace quatrot::cli {

/// Appends the options that steer the measuring tools of `sweep` and `tune`.
std::vector<CommandOption> with_tool_parameters(std::vector<CommandOption> own);

/// Reads those options, the cell library and the time limit.
measure::Settings tool_settings(const Arguments& arguments);

}  // namespace quatrot::cli
