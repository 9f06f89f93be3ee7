// --override, which `verify` and `prove` share.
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

}  // namespace quatrot::cli
