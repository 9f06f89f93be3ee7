#pragma once

#include <optional>
#include <string>

#include "sim/sweep/gates/library.hpp"
#include "sim/sweep/gates/netlist.hpp"
#include "sim/sweep/measure/tool.hpp"

namespace quatrot::sweep {

inline constexpr const char* mapped_top = "mapped_unit";

struct MappedUnit {
  double area = 0;      ///< In the library's unit, flip-flops included.
  double delay_ps = 0;  ///< Of the longest path through logic, by ABC, with no wires.
  int flip_flops = 0;
  Netlist netlist;
  std::string verilog;  ///< The same netlist, as the module `mapped_top`.
};

/// Maps the module `top` to standard cells with Yosys and ABC; each `*` by Booth's method, if
/// `booth`, which Yosys 0.23 does not have.
/// Throws `StepFailure` if a tool fails, or if a cell is left unmapped or has no area.
MappedUnit map_to_cells(const std::string& verilog, const std::string& top,
                        const Library& library = load_library(), const Deadline& deadline = {},
                        bool booth = false);

/// That of the `sta` on PATH; empty if there is none, or if it is some other program.
std::optional<std::string> opensta_version();

/// The shortest clock period by OpenSTA, to the picosecond, with clock-to-output and setup times.
/// Inputs change at the clock's edge, and outputs are due at the next. Empty if there is no port
/// `clk`. Throws `StepFailure`, or `Error` if OpenSTA is missing.
std::optional<double> clock_period_ps(const MappedUnit& unit,
                                      const Library& library = load_library(),
                                      const Deadline& deadline = {});

}  // namespace quatrot::sweep
