#pragma once

#include <optional>
#include <string>

#include "sim/sweep/gates/library.hpp"
#include "sim/sweep/gates/netlist.hpp"
#include "sim/sweep/measure/tool.hpp"

namespace quatrot::sweep {

inline constexpr const char* mapped_top = "mapped_unit";

struct MappedUnit {
  double area = 0;      ///< It is in the library's unit, and includes the flip-flops.
  double delay_ps = 0;  ///< ABC gives it for the longest path through logic, with no wires.
  int flip_flops = 0;
  Netlist netlist;
  std::string verilog;  ///< It is the same netlist, as the module `mapped_top`.
};

/// Maps the module `top` to standard cells with Yosys and ABC. With `booth`, which Yosys 0.23
/// lacks, each `*` is a Booth multiplier. Throws `StepFailure` if a tool fails, or if a cell is
/// left unmapped or has no area.
MappedUnit map_to_cells(const std::string& verilog, const std::string& top,
                        const Library& library = load_library(), const Deadline& deadline = {},
                        bool booth = false);

/// Returns nothing if the `sta` on PATH is missing, or is some other program.
std::optional<std::string> opensta_version();

/// Returns the shortest clock period by OpenSTA, with clock-to-output and setup times, or nothing
/// without a port `clk`. Inputs change at the clock's edge, and outputs are due at the next. Throws
/// `StepFailure`, or `Error` if OpenSTA is missing.
std::optional<double> clock_period_ps(const MappedUnit& unit,
                                      const Library& library = load_library(),
                                      const Deadline& deadline = {});

}  // namespace quatrot::sweep
