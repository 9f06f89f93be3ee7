// How `sweep` and `report` both end.
#pragma once

#include <filesystem>

#include "sim/sweep/results.hpp"

namespace quatrot::cli {

/// Writes the folder's files, prints the table, and returns the exit status.
int publish(const sweep::Results& results, const std::filesystem::path& folder);

}  // namespace quatrot::cli
