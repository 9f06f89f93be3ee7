// The generator, which is the library quatrot::generator.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// `resolve`, but a frequency needs no stages: it gets the fewest that meet it. Throws `Error` for
/// a clock that cannot be met, and names the best that can.
Spec settle(const Options& options = {});

/// One self-contained Verilog-2005 file. The same Spec gives the same bytes.
std::string generate(const Spec& spec);

}  // namespace quatrot
