// Synthesis can make a wrong netlist of right Verilog, and the size of such a netlist means
// nothing. So a netlist is simulated against the golden model, through the models of its cells.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "measure/flows/tool.hpp"
#include "sim/cosim/verify.hpp"

namespace quatrot::measure {

/// So many inputs check a netlist by default. They bring every pattern of stalls and resets.
inline constexpr std::uint64_t netlist_vectors = 2000;

/// What synthesis made of a unit.
struct CellNetlist {
  std::string recipe;  ///< It completes "made with": a Yosys command, or the library.
  std::string top;
  std::string verilog;      ///< It has only instances of cells.
  std::string read_models;  ///< These Yosys commands read the models of the cells.
  std::map<std::string, std::string> model_files{};  ///< They read these texts, by their names.
};

/// Takes the runs of `verify` on the netlist. Throws `StepFailure` if Yosys fails, as it does for a
/// cell or a mode that has no model.
Verdict verify_netlist(const Spec& spec, const CellNetlist& netlist, const VerifyOptions& options);

/// Returns words such as "the netlist that Yosys 0.23 makes with synth_ice40".
std::string netlist_text(const CellNetlist& netlist);

/// Throws `StepFailure` unless the netlist passes with `netlist_vectors`. Its source has passed.
void require_right_netlist(const Spec& spec, const CellNetlist& netlist, const Deadline& deadline);

}  // namespace quatrot::measure
