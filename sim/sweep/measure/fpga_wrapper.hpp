#pragma once

#include <string>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot::sweep {

/// A family's cells, which need no synthesis: instances with `{}` for their nets.
struct Primitives {
  const char* flip_flop = nullptr;  ///< On `clk`: its input, then its output.
  const char* xor4 = nullptr;       ///< Four inputs, then the output.
};

struct Wrapper {
  std::string name;
  std::string verilog;
  int logic_cells = 0;
};

/// Puts a unit behind three pins. A shift register drives every input, and every output reaches a
/// register through one LUT. No path of the wrapper's own is longer than that LUT.
Wrapper fpga_wrapper(const std::string& top, const std::vector<Port>& ports,
                     const Primitives& primitives);

}  // namespace quatrot::sweep
