// `quatrot report` writes the files and the table of stored sweep results.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "measure/sweep/results.hpp"

namespace quatrot::cli {

/// Ends `sweep` or `report`: writes the files, prints the table, and returns the exit status.
int publish(const measure::Results& results, const std::string& folder, bool keeps_json = false);

Command report_command();

}  // namespace quatrot::cli
