// The header tells the user whether logic lies between a unit's ports and its registers.
#pragma once

#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Tells whether only wiring lies between the inputs and the first registers.
bool inputs_meet_registers(const Netlist& netlist);

/// Tells whether only wiring lies between the last registers and the outputs.
bool outputs_meet_registers(const Netlist& netlist);

}  // namespace quatrot
