// A design's hierarchy is flattened into one circuit.
#pragma once

#include <functional>
#include <string>

#include "proof/logic/circuit.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// Each x, z and undriven wire becomes a free input. Throws `Unproved` for a loop or a wire
/// with two drivers, and `RefusedText` for logic on a clock. A named word that is cut becomes a box
/// with no module, whose input and output are both called `word`.
Circuit flatten(const Design& design, const std::string& module,
                const std::function<bool(const Module&)>& stays_closed = {},
                bool cuts_named_words = false);

}  // namespace quatrot::proof
