// A finished unit becomes one self-contained Verilog file.
#pragma once

#include <string>

#include "generator/units/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the whole file: the header, the top module and all that it needs. `measured` is a
/// sentence about the clock, which takes the place of the estimate.
std::string write_file_text(const Spec& spec, const Unit& unit, const std::string& measured = {});

}  // namespace quatrot
