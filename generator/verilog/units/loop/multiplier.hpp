// A loop's multiplier is a module of its own, with the adder that follows it. The proof rests on
// that border.
#pragma once

#include "generator/units/unit.hpp"
#include "generator/verilog/units/loop/parts.hpp"
#include "generator/verilog/writer.hpp"

namespace quatrot::loop_text {

/// Writes the module. `cells` is the multiplier's netlist, if its style has one.
std::string multiplier_module(const Parts& parts, const std::string& name,
                              const ClockedNetlist& cells, NetlistWriter& writer);

}  // namespace quatrot::loop_text
