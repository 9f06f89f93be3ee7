// How `verify`, `prove` and `run` take a file: by the options, by its header, or as an instance.
#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot::cli {

CommandOption override_parameter();
CommandOption from_header_parameter();

/// Returns the unit that the options describe, or with --from-header the file's header.
Spec unit_to_check(const Arguments& arguments, const std::optional<std::string>& verilog);

/// Returns what the instance sets, which is nothing without --override.
cosim::Parameters overrides(const Spec& spec, const Arguments& arguments,
                            const std::optional<std::string>& verilog);

/// A file usually fails because options were left out, so this shows those in its header.
void point_to_header(const Spec& spec, const Arguments& arguments,
                     const std::optional<std::string>& verilog);

}  // namespace quatrot::cli
