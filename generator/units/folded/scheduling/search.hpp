// Multiplexers cost about as much as the adders that they save, so the size of a folded unit
// depends on which tasks share a functional unit. Simulated annealing searches for the best choice.
#pragma once

#include "generator/units/folded/scheduling/schedule.hpp"

namespace quatrot::folding {

/// Searches for the schedule with the least hardware. The result is the same on any machine.
Schedule small_schedule(const Tasks& tasks, const Constraints& constraints);

}  // namespace quatrot::folding
