#include "sim/sweep/measure/asic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "sim/support/files.hpp"
#include "sim/sweep/gates/cell.hpp"

namespace quatrot::sweep {
namespace {

// Map for area, then buffer and size the gates, and report the critical path. Yosys turns the
// commas into spaces.
constexpr const char* abc_steps = "+strash;dch;amap,-m;topo;buffer,-p;upsize;dnsize;stime,-p";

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
                        const Deadline& deadline) {
  const ScratchFolder scratch;
  std::filesystem::create_symlink(library.path, scratch.path() / "cells.lib");
  const std::string log =
      run_yosys(verilog,
                fmt::format("synth -flatten -noabc -top {}; dfflibmap -liberty cells.lib; "
                            "abc -liberty cells.lib -script {}; opt_clean; {} unit.blif",
                            top, abc_steps, write_netlist_command),
                scratch.path(), deadline);
  MappedUnit unit;
  unit.netlist = parse_blif(read_file(scratch.path() / "unit.blif"));
  try {
    add_up_cells(library, unit);
  } catch (const Error& fault) {
    throw StepFailure(fault.what(), log);
  }
  const auto delays = numbers_after(log, "Delay ");
  if (delays.empty()) throw StepFailure("ABC reported no delay", log);
  unit.delay_ps = std::floor(*std::max_element(delays.begin(), delays.end()));
  return unit;
}

}  // namespace quatrot::sweep
