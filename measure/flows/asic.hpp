// For an ASIC, Yosys and ABC map a unit to standard cells.
#pragma once

#include <string>

#include "measure/flows/netlist_check.hpp"
#include "measure/flows/tool.hpp"
#include "measure/gates/library.hpp"
#include "measure/gates/netlist.hpp"

namespace quatrot::measure {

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
                        bool booth = false, const cosim::Parameters& parameters = {});

/// Returns the mapped unit with the functions of its cells, for `verify_netlist`.
CellNetlist cell_netlist_of(const MappedUnit& unit, const Library& library);

}  // namespace quatrot::measure
