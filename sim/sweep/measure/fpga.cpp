#include "sim/sweep/measure/fpga.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/support/files.hpp"

namespace quatrot::sweep {
namespace {

std::string script_of(const Synthesis& synthesis, const std::string& top) {
  return fmt::format("{} -top {}; {} unit.blif", synthesis.command, top, write_netlist_command);
}

FpgaCells cells_in(const Synthesis& synthesis, const std::filesystem::path& folder) {
  return synthesis.count(parse_blif(read_file(folder / "unit.blif")));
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
  if (numbers.empty()) throw StepFailure("nextpnr reported no clock", log);
  return numbers[0];
}

}  // namespace

FpgaCells count_fpga_cells(const Synthesis& synthesis, const std::string& verilog,
                           const std::string& top, const Deadline& deadline) {
  const ScratchFolder scratch;
  run_yosys(verilog, script_of(synthesis, top), scratch.path(), deadline);
  return cells_in(synthesis, scratch.path());
}

PlacedUnit place_and_route(const Synthesis& synthesis, const Router& router, const Device& device,
                           const std::string& verilog, const std::string& top,
                           const std::vector<Port>& ports, const Deadline& deadline) {
  const ScratchFolder scratch;
  const Wrapper wrapper = fpga_wrapper(top, ports, router.primitives);
  write_file(scratch.path() / "wrapper.v", wrapper.verilog);
  // The wrapper joins after synthesis, so what is placed is what was counted, cell for cell.
  // A newer Yosys leaves a $scopeinfo of each flattened module, which an older nextpnr would place.
  run_yosys(verilog,
            fmt::format("{}; read_verilog wrapper.v; hierarchy -top {}; flatten; "
                        "delete t:$scopeinfo; write_json wrapped.json",
                        script_of(synthesis, top), wrapper.name),
            scratch.path(), deadline);
  PlacedUnit unit{cells_in(synthesis, scratch.path()), {}, {}};
  const int least_cells = std::max(unit.cells.luts, unit.cells.flip_flops) + wrapper.logic_cells;
  if (least_cells > device.logic_cells) return unit;

  const Finished run =
      try_tool({router.program, "--" + device.name, "--package", device.package, "--json",
                "wrapped.json", "--seed", "1", "--freq", "100", "--timing-allow-fail"},
               scratch.path(), deadline);
  const std::string log = run.out + run.err;
  if (!router.logic_cell_label.empty()) {
    const auto used = numbers_after(log, router.logic_cell_label);
    if (!used.empty()) unit.logic_cells = static_cast<int>(used[0]) - wrapper.logic_cells;
  }
  if (run.ok()) {
    unit.fmax_mhz = routed_clock_mhz(log);
  } else if (!ran_out_of_room(log)) {
    throw failure_of(router.program, run);
  }
  return unit;
}

}  // namespace quatrot::sweep
