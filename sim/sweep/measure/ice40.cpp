#include "sim/sweep/measure/ice40.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/support/files.hpp"
#include "sim/sweep/gates/netlist.hpp"
#include "sim/sweep/measure/ice40_wrapper.hpp"

namespace quatrot::sweep {
namespace {

std::string ice40_script(const std::string& top, Multipliers multipliers) {
  return fmt::format("synth_ice40 {}-top {}; {} unit.blif",
                     multipliers == Multipliers::in_dsps ? "-dsp " : "", top,
                     write_netlist_command);
}

Ice40Cells cells_in(const std::filesystem::path& folder) {
  const Netlist netlist = parse_blif(read_file(folder / "unit.blif"));
  return {netlist.count("SB_LUT4"), netlist.count("SB_CARRY"), netlist.count("SB_DFF"),
          netlist.count("SB_MAC16")};
}

bool ran_out_of_room(const std::string& log) {
  constexpr std::array complaints = {"Unable to place cell",       "Unable to find legal placement",
                                     "Unable to find a placement", "Failed to expand region",
                                     "failed to place chain",      "failed to place cell"};
  return std::any_of(complaints.begin(), complaints.end(),
                     [&](const char* words) { return log.find(words) != std::string::npos; });
}

// nextpnr estimates the clock after placing, and gives it again after routing.
double routed_clock_mhz(const std::string& log) {
  const std::size_t line = log.rfind("Max frequency for clock");
  const auto numbers = numbers_after(log.substr(std::min(line, log.size())), "':");
  if (numbers.empty()) throw StepFailure("nextpnr-ice40 reported no clock", log);
  return numbers[0];
}

}  // namespace

const std::vector<Device>& devices() {
  static const std::vector<Device> all = {{"hx8k", "ct256", 7680}, {"hx1k", "tq144", 1280}};
  return all;
}

Ice40Cells count_ice40_cells(const std::string& verilog, const std::string& top,
                             const Deadline& deadline, Multipliers multipliers) {
  const ScratchFolder scratch;
  run_yosys(verilog, ice40_script(top, multipliers), scratch.path(), deadline);
  return cells_in(scratch.path());
}

PlacedUnit place_on_ice40(const std::string& verilog, const std::string& top,
                          const std::vector<Port>& ports, const Device& device,
                          const Deadline& deadline) {
  const ScratchFolder scratch;
  const Ice40Wrapper wrapper = ice40_wrapper(top, ports);
  write_file(scratch.path() / "wrapper.v", wrapper.verilog);
  // The wrapper joins after synthesis, so what is placed is what was counted, cell for cell.
  // A newer Yosys leaves a $scopeinfo of each flattened module, which an older nextpnr would place.
  run_yosys(verilog,
            fmt::format("{}; read_verilog wrapper.v; hierarchy -top {}; flatten; "
                        "delete t:$scopeinfo; write_json wrapped.json",
                        ice40_script(top, Multipliers::in_luts), wrapper.name),
            scratch.path(), deadline);
  PlacedUnit unit{cells_in(scratch.path()), {}, {}};
  const int least_cells = std::max(unit.cells.luts, unit.cells.flip_flops) + wrapper.logic_cells;
  if (least_cells > device.logic_cells) return unit;

  const Finished run =
      try_tool({"nextpnr-ice40", "--" + device.name, "--package", device.package, "--json",
                "wrapped.json", "--seed", "1", "--freq", "100", "--timing-allow-fail"},
               scratch.path(), deadline);
  const std::string log = run.out + run.err;
  if (const auto used = numbers_after(log, "ICESTORM_LC:"); !used.empty()) {
    unit.logic_cells = static_cast<int>(used[0]) - wrapper.logic_cells;
  }
  if (run.ok()) {
    unit.fmax_mhz = routed_clock_mhz(log);
  } else if (!ran_out_of_room(log)) {
    throw failure_of("nextpnr-ice40", run);
  }
  return unit;
}

}  // namespace quatrot::sweep
