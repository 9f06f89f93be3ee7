#include "measure/flows/asic.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>

#include <map>
#include <sstream>

#include "measure/gates/cell.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::measure {
namespace {

// ABC maps for area, buffers and sizes the gates, and times the critical path. Yosys turns the
// commas into spaces.
constexpr const char* abc_steps = "+strash;dch;amap,-m;topo;buffer,-p;upsize;dnsize;stime,-p,-d";

/// `stime -d` writes a name, the inputs, outputs, gates, area and delay to this file. The log has
/// the delay too, but not under YoWASP, which loses all that ABC prints.
double delay_in(const std::filesystem::path& folder, const std::string& log) {
  const auto path = folder / "stats.txt";
  std::istringstream fields(std::filesystem::exists(path) ? read_file(path) : "");
  std::string passed;
  double delay = 0;
  if (fields >> passed >> passed >> passed >> passed >> passed >> delay) return delay;
  throw StepFailure("ABC reported no delay", log);
}

void add_up_cells(const Library& library, MappedUnit& unit) {
  std::map<std::string, int> counts;
  for (const auto& instance : unit.netlist.instances) ++counts[instance.type];
  for (const auto& [type, count] : counts) {
    const LibertyGroup& cell = cell_group(library, type);
    const auto area = cell.numbers("area");
    if (area.empty()) throw Error("the library gives no area for the cell " + type);
    unit.area += count * area[0];
    if (cell.find("ff") != nullptr) unit.flip_flops += count;
  }
}

}  // namespace

MappedUnit map_to_cells(const std::string& verilog, const std::string& top, const Library& library,
                        const Deadline& deadline, bool booth, const cosim::Parameters& parameters) {
  const ScratchFolder scratch;
  write_file(scratch.path() / "cells.lib", liberty_text(library.root));
  const std::string log =
      run_yosys(verilog,
                fmt::format("{}synth -flatten -noabc {}-top {}; dfflibmap -liberty cells.lib; "
                            "abc -liberty {}/cells.lib -script {}; opt_clean; {} unit.blif; "
                            "splitnets -ports; opt_clean -purge; rename -top {}; "
                            "write_verilog -noattr -noexpr cells.v",
                            set_parameters_command(top, parameters), booth ? "-booth " : "", top,
                            working_folder_name(scratch.path()), abc_steps, write_netlist_command,
                            mapped_top),
                scratch.path(), deadline);
  MappedUnit unit;
  unit.netlist = parse_blif(read_file(scratch.path() / "unit.blif"));
  // OpenSTA does not know the keyword `signed`.
  unit.verilog = boost::replace_all_copy(read_file(scratch.path() / "cells.v"), " signed ", " ");
  try {
    add_up_cells(library, unit);
  } catch (const Error& fault) {
    throw StepFailure(fault.what(), log);
  }
  unit.delay_ps = delay_in(scratch.path(), log);
  return unit;
}

CellNetlist cell_netlist_of(const MappedUnit& unit, const Library& library) {
  return {"the cells of " + library.name,
          mapped_top,
          unit.verilog,
          "read_liberty -ignore_miss_func cells.lib",
          {{"cells.lib", liberty_text(library.root)}}};
}

}  // namespace quatrot::measure
