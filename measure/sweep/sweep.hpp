// A sweep runs a job for each point, several at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "measure/sweep/results.hpp"
#include "measure/sweep/settings.hpp"

namespace quatrot::measure {

/// Verifies and measures every job that is not kept, several at a time. A point that fails does not
/// stop the others. A missing tool or a bad file throws `Error` before any work starts.
Results run_sweep(std::vector<Job> jobs, const Settings& settings);

}  // namespace quatrot::measure
