#pragma once

#include "generator/netlist/netlist.hpp"
#include "generator/shared/design.hpp"

namespace quatrot::shared {

/// The units with their multiplexers and registers, from the control's q0 to q3 to registers r00
/// to r22 and the port `overflow`. It is pipelined already.
Netlist shared_datapath(const Design& design, const Graph& graph);

}  // namespace quatrot::shared
