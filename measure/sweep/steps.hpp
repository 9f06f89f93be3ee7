// A job is made of steps, whose figures are kept on disk under all that they depend on.
#pragma once

#include "measure/sweep/setup.hpp"

namespace quatrot::measure {

/// Fills in the job's point from kept steps. Returns false if there is work left to do.
bool recall_job(Job& job, const Settings& settings, const Setup& setup);

/// Verifies and measures whatever is not kept. A failure goes in the point and its log.
void run_job(Job& job, const Settings& settings, const Setup& setup);

}  // namespace quatrot::measure
