#pragma once

#include <string>
#include <vector>

#include "sim/sweep/measure/fpga.hpp"

namespace quatrot::sweep {

/// As `count_fpga_cells`, with no DSP blocks.
FpgaCells count_ice40_cells(const std::string& verilog, const std::string& top,
                            const Deadline& deadline = {});

/// The iCE40 parts. The default is first.
const std::vector<Device>& devices();

/// As `place_and_route`.
PlacedUnit place_on_ice40(const std::string& verilog, const std::string& top,
                          const std::vector<Port>& ports, const Device& device,
                          const Deadline& deadline = {});

}  // namespace quatrot::sweep
