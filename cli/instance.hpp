// How `verify` and `prove` take a file: as its header says, or with --override as an instance.
#pragma once

#include "cli/command.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot::cli {

Parameter override_parameter();

/// What the instance sets; nothing without --override.
cosim::Parameters overrides(const Spec& spec, const Arguments& arguments,
                            const std::optional<std::string>& verilog);

/// The end of a verdict's sentence; empty if nothing is set.
std::string instance_note(const cosim::Parameters& parameters);

/// For a file that failed. Options that were left out are the usual cause, and its header has them.
void point_to_header(const Spec& spec, const Arguments& arguments,
                     const std::optional<std::string>& verilog);

}  // namespace quatrot::cli
