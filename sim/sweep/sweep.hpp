#pragma once

#include <vector>

#include "sim/sweep/steps.hpp"

namespace quatrot::sweep {

/// Verifies and measures every job that is not kept, several at a time. A point that fails does not
/// stop the others. A missing tool or a bad file throws `Error` before any work starts.
Results run_sweep(std::vector<Job> jobs, const Settings& settings);

}  // namespace quatrot::sweep
