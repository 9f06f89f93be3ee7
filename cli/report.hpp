// How `sweep` and `report` both end.
#pragma once

#include <filesystem>
#include <string>

#include "sim/sweep/results.hpp"

namespace quatrot::cli {

/// One line on standard error.
void tell_line(const std::string& message);

/// Writes the folder's files, prints the table, and returns the exit status.
int publish(const sweep::Results& results, const std::filesystem::path& folder);

}  // namespace quatrot::cli
