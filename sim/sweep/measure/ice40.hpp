#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/sweep/measure/fpga.hpp"

namespace quatrot::sweep {

using Ice40Cells = FpgaCells;

enum class Multipliers : std::uint8_t { in_luts, in_dsps };

/// As `count_fpga_cells`.
Ice40Cells count_ice40_cells(const std::string& verilog, const std::string& top,
                             const Deadline& deadline = {},
                             Multipliers multipliers = Multipliers::in_luts);

/// The iCE40 parts. The default is first.
const std::vector<Device>& devices();

/// As `place_and_route`.
PlacedUnit place_on_ice40(const std::string& verilog, const std::string& top,
                          const std::vector<Port>& ports, const Device& device,
                          const Deadline& deadline = {});

}  // namespace quatrot::sweep
