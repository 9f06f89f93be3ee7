// Finds the clocks in which a shared squarer works on one sample.
#pragma once

#include <functional>
#include <string>

#include "proof/arithmetic/datapath.hpp"

namespace quatrot::proof {

/// Builds the clocks in which a circuit makes one result, and shows each of them to the visitor.
using ModelRun = std::function<Function(const Circuit&, const Visitor&)>;

/// Makes a block of each use of a shared squarer that the run's results depend on.
Datapath cut_at_uses(const Spec& spec, const Design& design, const std::string& module,
                     const ModelRun& run);

}  // namespace quatrot::proof
