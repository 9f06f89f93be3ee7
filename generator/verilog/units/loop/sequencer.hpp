// The sequencer of a loop holds the sample, and counts through its terms, digits, sums and rows.
#pragma once

#include "generator/spec/signature.hpp"
#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Declares the inputs, `has_sample`, `side` and `ce`. It reads `ends`, which is high in the last
/// clock that needs the sample.
std::string intake(Parts& parts, const Fields& inputs);

/// Declares the counters, and the flags that say what the term of this clock ends.
std::string sequencer(Parts& parts);

}  // namespace quatrot::loop_text
