// A file is simulated only if it has the unit's ports, and if every tool would read it alike.
#pragma once

#include <vector>

#include "generator/spec/ports.hpp"
#include "sim/cosim/compile.hpp"

namespace quatrot::cosim {

/// Throws `Error` otherwise. A file that quatrot has just generated needs only its ports checked.
void admit(const VerilogSource& design, const std::vector<Port>& ports, bool is_users);

}  // namespace quatrot::cosim
