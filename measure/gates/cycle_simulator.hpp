// A synthesised netlist is checked cycle by cycle, with no delays. Verilator would take a minute to
// compile what this simulates in seconds.
#pragma once

#include <vector>

#include "measure/gates/netlist.hpp"
#include "sim/cosim/verify.hpp"

namespace quatrot::measure {

/// These Yosys commands turn a flat design into the cells that `cycle_simulator` knows: simple
/// gates, and flip-flops with an asynchronous set and reset.
inline constexpr const char* lower_to_gates_commands =
    "opt_expr -keepdc; opt_clean; alumacc; techmap; dfflegalize -cell $_DFFSR_PPP_ 01; opt_clean; "
    "rename -hide w:* c:*; rename -enumerate";

/// Returns a maker of simulations that have these ports. Flip-flops and undefined constants start
/// as its `PowerOn` says, and a net that nothing drives is low. Throws `Error` for a missing port,
/// another kind of cell, or a combinational loop.
SimulationMaker cycle_simulator(const Netlist& gates, const std::vector<Port>& ports);

}  // namespace quatrot::measure
