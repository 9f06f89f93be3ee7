#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generator/spec/ports.hpp"
#include "sim/sweep/measure/tool.hpp"

namespace quatrot::sweep {

/// Of the unit alone.
struct Ice40Cells {
  int luts = 0;
  int carries = 0;
  int flip_flops = 0;
  int dsps = 0;
};

enum class Multipliers : std::uint8_t { in_luts, in_dsps };

/// Synthesises the module `top` with Yosys. Throws `StepFailure`.
Ice40Cells count_ice40_cells(const std::string& verilog, const std::string& top,
                             const Deadline& deadline = {},
                             Multipliers multipliers = Multipliers::in_luts);

struct Device {
  std::string name;  ///< As nextpnr spells it.
  std::string package;
  int logic_cells = 0;
};

/// The default is first.
const std::vector<Device>& devices();

struct PlacedUnit {
  Ice40Cells cells;
  std::optional<int> logic_cells;  ///< After packing, less the wrapper's.
  std::optional<double> fmax_mhz;  ///< Empty if the unit does not fit.
};

/// Also places and routes the unit, inside the wrapper of ice40_wrapper.hpp. Throws `StepFailure`.
PlacedUnit place_on_ice40(const std::string& verilog, const std::string& top,
                          const std::vector<Port>& ports, const Device& device,
                          const Deadline& deadline = {});

}  // namespace quatrot::sweep
