// For an FPGA, Yosys's cells are counted, and nextpnr places and routes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "measure/flows/fpga_wrapper.hpp"
#include "measure/flows/netlist_check.hpp"
#include "measure/flows/tool.hpp"
#include "measure/gates/netlist.hpp"

namespace quatrot::measure {

/// The counts leave out the wrapper.
struct FpgaCells {
  int luts = 0;
  int carries = 0;
  int flip_flops = 0;
  int dsps = 0;
  int shift_registers = 0;  ///< These are among the `luts` too.

  /// Yosys is known to get these cells wrong, so their netlist is simulated before it is counted.
  [[nodiscard]] bool needs_simulation() const { return dsps + shift_registers > 0; }
};

struct Device {
  std::string name;  ///< It is spelt as nextpnr spells it.
  std::string package;
  int logic_cells = 0;
};

/// A family holds what the tools need to know of one kind of FPGA.
struct Family {
  const char* synthesis = nullptr;  ///< This Yosys command lacks its `-top`.
  const char* models = nullptr;     ///< This file in Yosys's own folder has the cells' models.
  FpgaCells (*count)(const Netlist&) = nullptr;
  std::vector<Device> devices{};      ///< The first is the default. Without any, nothing is placed.
  std::string (*router)() = nullptr;  ///< It names the nextpnr to run, or throws `Error`.
  Primitives primitives{};
};

extern const Family ice40_family;
extern const Family ultraplus_family;  ///< This is the iCE40 with DSP blocks.
extern const Family ecp5_family;
extern const Family xilinx_family;

struct FpgaUnit {
  FpgaCells cells;
  CellNetlist netlist;
};

/// Synthesises the module `top`, with any of its parameters set. Throws `StepFailure`.
FpgaUnit synthesise_fpga(const Family& family, const std::string& verilog, const std::string& top,
                         const Deadline& deadline = {}, const cosim::Parameters& parameters = {});

struct PlacedUnit : FpgaUnit {
  std::optional<int> logic_cells{};  ///< They are counted after packing, less the wrapper's.
  std::optional<double> fmax_mhz{};  ///< It is empty if the unit does not fit.
};

/// Synthesises, places and routes the unit inside an `fpga_wrapper`. Throws `StepFailure`.
PlacedUnit place_and_route(const Family& family, const Device& device, const std::string& verilog,
                           const std::string& top, const std::vector<Port>& ports,
                           const Deadline& deadline = {});

}  // namespace quatrot::measure
