#pragma once

#include <string>

#include "sim/sweep/measure/fpga.hpp"

namespace quatrot::sweep {

/// As `count_fpga_cells`, for the 7 series. Inverters and shift registers count as LUTs.
FpgaCells count_xilinx_cells(const std::string& verilog, const std::string& top,
                             const Deadline& deadline = {});

}  // namespace quatrot::sweep
