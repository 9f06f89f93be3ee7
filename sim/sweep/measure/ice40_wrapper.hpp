#pragma once

#include <string>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot::sweep {

struct Ice40Wrapper {
  std::string name;
  std::string verilog;
  int logic_cells = 0;
};

/// Puts a unit behind three pins, in iCE40 primitives that need no synthesis. A shift register
/// drives every input, and every output reaches a register through one LUT. No path of the
/// wrapper's own is longer than that LUT.
Ice40Wrapper ice40_wrapper(const std::string& top, const std::vector<Port>& ports);

}  // namespace quatrot::sweep
