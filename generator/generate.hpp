#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// One self-contained Verilog-2005 file. The same Spec gives the same bytes.
std::string generate(const Spec& spec);

}  // namespace quatrot
