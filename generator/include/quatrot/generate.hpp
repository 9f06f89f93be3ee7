// These functions turn options into Verilog. They are in the library quatrot::generator.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Works like `resolve`, but a frequency without stages gets the fewest stages that meet it. Throws
/// `Error` for a clock that cannot be met, and names the best that can.
Spec settle(const Options& options = {});

/// Returns one self-contained Verilog-2005 file. The same Spec gives the same bytes.
std::string generate(const Spec& spec);

}  // namespace quatrot
