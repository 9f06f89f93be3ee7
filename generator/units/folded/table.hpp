// The comments of a folded datapath show its schedule, and count its hardware.
#pragma once

#include <string>

#include "generator/units/folded/scheduled_graph.hpp"

namespace quatrot::folding {

/// Writes the schedule as plain text, with a row for each task.
std::string schedule_table(const ScheduledGraph& scheduled);

/// Returns the header's sentences on how much hardware does the graph's work.
std::string hardware_text(const ScheduledGraph& scheduled, const Graph& graph);

}  // namespace quatrot::folding
