// A unit has more ports than an FPGA has pins, so it is routed inside a wrapper.
#pragma once

#include <string>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot::measure {

/// These are instances of a family's cells, which need no synthesis, with `{}` for their nets.
struct Primitives {
  const char* flip_flop = nullptr;  ///< It runs on `clk`, and takes its input, then its output.
  const char* xor4 = nullptr;       ///< It takes four inputs, then the output.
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

}  // namespace quatrot::measure
