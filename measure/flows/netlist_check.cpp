#include "measure/flows/netlist_check.hpp"

#include <fmt/format.h>

#include "measure/gates/cycle_simulator.hpp"
#include "support/output_file.hpp"
#include "support/versions.hpp"

namespace quatrot::measure {

Verdict verify_netlist(const Spec& spec, const CellNetlist& netlist, const VerifyOptions& options) {
  const ScratchFolder scratch;
  for (const auto& [name, text] : netlist.model_files) write_file(scratch.path() / name, text);
  // A wire with no driver may have any level. A pin that is left open is low, as on the chip.
  run_yosys(netlist.verilog,
            fmt::format(
                "{0}; hierarchy -check -top {1}; proc; setundef -undriven -undef {1}; flatten -wb; "
                "{2}; {3} gates.blif",
                netlist.read_models, netlist.top, lower_to_gates_commands, write_netlist_command),
            scratch.path(), options.deadline);
  const Netlist gates = parse_blif(read_file(scratch.path() / "gates.blif"));
  return verify_simulation(spec, cycle_simulator(gates, ports_of(spec)), options);
}

std::string netlist_text(const CellNetlist& netlist) {
  const std::string version = version_line({"yosys", "-V"}, "Yosys");
  return fmt::format("the netlist that {} makes with {}", version.substr(0, version.find(" (")),
                     netlist.recipe);
}

void require_right_netlist(const Spec& spec, const CellNetlist& netlist, const Deadline& deadline) {
  const Verdict verdict = verify_netlist(
      spec, netlist, {.vectors = affordable_vectors(spec, netlist_vectors), .deadline = deadline});
  if (!verdict.mismatch) return;
  throw StepFailure(
      fmt::format("the source is right, but {} is wrong", netlist_text(netlist)),
      fmt::format("In cycle {}: {}\n", verdict.mismatch->cycle, verdict.mismatch->what));
}

}  // namespace quatrot::measure
