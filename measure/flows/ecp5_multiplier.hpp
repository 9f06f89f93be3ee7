// Yosys has no model of the ECP5's multiplier, so this is one for the mode that its synthesis uses:
// a combinational product.
#pragma once

#include <string>

#include "measure/gates/netlist.hpp"

namespace quatrot::measure {

/// Returns the module MULT18X18D. It has only the ports of that mode, and no parameter, so Yosys
/// refuses an instance that uses a register, a cascade or any other setting.
std::string ecp5_multiplier_model();

/// Throws `Error` if a multiplier takes an operand from its shift chain, which ports alone select.
void check_ecp5_multipliers(const Netlist& netlist);

}  // namespace quatrot::measure
