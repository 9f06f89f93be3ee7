#pragma once

#include <string>

#include "generator/folding/scheduled_graph.hpp"

namespace quatrot::folding {

/// Writes the schedule as plain text, with a row for each task.
std::string schedule_table(const ScheduledGraph& scheduled);

}  // namespace quatrot::folding
