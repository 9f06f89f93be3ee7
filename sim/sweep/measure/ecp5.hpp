#pragma once

#include <string>
#include <vector>

#include "sim/sweep/measure/fpga.hpp"

namespace quatrot::sweep {

/// As `count_fpga_cells`. A carry cell also counts as two LUTs.
FpgaCells count_ecp5_cells(const std::string& verilog, const std::string& top,
                           const Deadline& deadline = {});

/// The default is first.
const std::vector<Device>& ecp5_devices();

/// The name of the nextpnr for ECP5 on PATH: a native one, or else PyPI's. Throws `Error` if there
/// is neither.
std::string ecp5_router();

/// As `place_and_route`, at the slowest speed grade.
PlacedUnit place_on_ecp5(const std::string& verilog, const std::string& top,
                         const std::vector<Port>& ports,
                         const Device& device = ecp5_devices().front(),
                         const Deadline& deadline = {});

}  // namespace quatrot::sweep
