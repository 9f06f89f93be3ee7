// How `verify` and `prove` take a file: by the options, by its header, or as an instance.
#pragma once

#include "cli/command.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot::cli {

Parameter override_parameter();
Parameter from_header_parameter();

/// The unit that the options describe, or with --from-header the one that the file's header does.
Spec unit_to_check(const Arguments& arguments, const std::optional<std::string>& verilog);

/// What the instance sets; nothing without --override.
cosim::Parameters overrides(const Spec& spec, const Arguments& arguments,
                            const std::optional<std::string>& verilog);

/// The end of a verdict's sentence; empty if nothing is set.
std::string instance_note(const cosim::Parameters& parameters);

/// For a file that failed. Options that were left out are the usual cause, and its header has them.
void point_to_header(const Spec& spec, const Arguments& arguments,
                     const std::optional<std::string>& verilog);

}  // namespace quatrot::cli
