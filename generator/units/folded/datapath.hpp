// A scheduled graph becomes cells: shared squarers and adders, their multiplexers, and the
// registers between them.
#pragma once

#include <optional>

#include "generator/passes/period.hpp"
#include "generator/passes/plan.hpp"
#include "generator/units/folded/scheduled_graph.hpp"

namespace quatrot::folding {

struct SquarerPipeline {
  std::optional<int> period;  ///< The registers are placed for this, or else for the shortest.
  /// The first register holds each squarer's operand. Spare ones then delay that operand, and not
  /// all four components.
  bool registers_operands = false;
};

/// With no `squarers`, an idle register stands for each, so that the rest can be timed alone.
Netlist fold(const ScheduledGraph& scheduled, const Plan& plan, const Technology& technology,
             const Surroundings& outside, const std::optional<SquarerPipeline>& squarers);

}  // namespace quatrot::folding
