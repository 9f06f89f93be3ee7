#include "measure/flows/period.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include "measure/flows/asic.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::measure {
namespace {

// Any clock would do: the period is what its worst path leaves of it.
constexpr double trial_period_ns = 100;

constexpr const char* timing_script = R"(read_liberty cells.lib
read_verilog cells.v
link_design {}
set_cmd_units -time ns
create_clock -name clk -period {} [get_ports clk]
set_input_delay 0 -clock clk [delete_from_list [all_inputs] [get_ports clk]]
set_output_delay 0 -clock clk [all_outputs]
report_checks -digits 3 -format end
)";

/// Reading the other cells would take OpenSTA longer than the timing does.
LibertyGroup with_cells_of(const Netlist& netlist, const LibertyGroup& root) {
  std::set<std::string> used;
  for (const auto& instance : netlist.instances) used.insert(instance.type);
  LibertyGroup part{root.type, root.names, root.attributes, {}};
  for (const auto& group : root.groups) {
    if (group.type != "cell" || used.contains(group.name())) part.groups.push_back(group);
  }
  return part;
}

/// There is a line for each group of paths, and an asynchronous reset has a group of its own.
std::optional<double> worst_slack_ns(const std::string& report) {
  std::optional<double> worst;
  std::istringstream words(report);
  for (std::string word, before; words >> word; before = word) {
    if (word != "(MET)" && word != "(VIOLATED)") continue;
    const double slack = std::stod(before);
    worst = std::min(worst.value_or(slack), slack);
  }
  return worst;
}

}  // namespace

std::optional<std::string> opensta_version() {
  if (!find_program("sta")) return std::nullopt;
  const Finished run = run_process({{"sta", "-version"}});
  const std::string line = run.out.substr(0, run.out.find('\n'));
  if (!run.ok() || line.find_first_of("0123456789") != 0) return std::nullopt;
  return "OpenSTA " + line;
}

std::optional<double> clock_period_ps(const MappedUnit& unit, const Library& library,
                                      const Deadline& deadline) {
  if (!unit.netlist.ports.contains("clk")) return std::nullopt;
  require_program("sta", "opensta");
  const ScratchFolder scratch;
  write_file(scratch.path() / "cells.lib", liberty_text(with_cells_of(unit.netlist, library.root)));
  write_file(scratch.path() / "cells.v", unit.verilog);
  write_file(scratch.path() / "time.tcl", fmt::format(timing_script, mapped_top, trial_period_ns));
  const Finished run =
      try_tool({"sta", "-no_init", "-no_splash", "-exit", "time.tcl"}, scratch.path(), deadline);
  if (!run.ok()) throw failure_of("sta", run);
  // OpenSTA's status is 0 whatever goes wrong, and it times around a cell that it could not read.
  const std::string log = run.out + run.err;
  if (log.find("black box") != std::string::npos) {
    throw StepFailure("OpenSTA could not read every cell of " + library.name, log);
  }
  const auto slack = worst_slack_ns(run.out);
  if (!slack) throw StepFailure("OpenSTA reported no path", log);
  return std::round((trial_period_ns - *slack) * 1000);
}

}  // namespace quatrot::measure
