// A loop stores each rounded sum, and offers the results once it has them all.
#pragma once

#include "generator/spec/signature.hpp"
#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Declares the wires that the statements of the rounding drive.
std::string rounded_wires(const Parts& parts);

/// Writes the registers of the results, and drives the output ports.
std::string results(Parts& parts, const Signature& signature);

}  // namespace quatrot::loop_text
