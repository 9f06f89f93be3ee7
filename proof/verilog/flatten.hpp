// A design's hierarchy is flattened into one circuit.
#pragma once

#include <functional>
#include <string>

#include "proof/logic/circuit.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// Each x, z and undriven wire becomes a free input. Throws `Unproved` for a loop or a wire
/// with two drivers, and `RefusedText` for logic on a clock.
Circuit flatten(const Design& design, const std::string& module,
                const std::function<bool(const Module&)>& stays_closed = {});

}  // namespace quatrot::proof
