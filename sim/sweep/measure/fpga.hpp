// What the FPGA families share: Yosys's cells are counted, and nextpnr places and routes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/sweep/gates/netlist.hpp"
#include "sim/sweep/measure/fpga_wrapper.hpp"
#include "sim/sweep/measure/tool.hpp"

namespace quatrot::sweep {

/// Of the unit alone.
struct FpgaCells {
  int luts = 0;
  int carries = 0;
  int flip_flops = 0;
  int dsps = 0;
};

struct Synthesis {
  const char* command = nullptr;  ///< Of Yosys, less `-top`.
  FpgaCells (*count)(const Netlist&) = nullptr;
};

/// Synthesises the module `top`. Throws `StepFailure`.
FpgaCells count_fpga_cells(const Synthesis& synthesis, const std::string& verilog,
                           const std::string& top, const Deadline& deadline);

struct Device {
  std::string name;  ///< As nextpnr spells it.
  std::string package;
  int logic_cells = 0;
};

struct Router {
  std::string program;
  Primitives primitives;
  std::string logic_cell_label{};  ///< In its log; empty if LUTs and flip-flops do not pair up.
};

struct PlacedUnit {
  FpgaCells cells;
  std::optional<int> logic_cells;  ///< After packing, less the wrapper's.
  std::optional<double> fmax_mhz;  ///< Empty if the unit does not fit.
};

/// Also places and routes the unit, inside the wrapper of fpga_wrapper.hpp. Throws `StepFailure`.
PlacedUnit place_and_route(const Synthesis& synthesis, const Router& router, const Device& device,
                           const std::string& verilog, const std::string& top,
                           const std::vector<Port>& ports, const Deadline& deadline);

}  // namespace quatrot::sweep
