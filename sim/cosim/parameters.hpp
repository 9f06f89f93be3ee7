// The parameters that an instance of a file's top module may set.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot::cosim {

using Parameters = std::map<std::string, int>;

bool has_parameter(std::string_view verilog, std::string_view module, std::string_view name);

/// The formats of `spec`, for those of WIDTH, FRAC, OUT_WIDTH and OUT_FRAC that the top module has
/// as parameters. Throws `Error` if it has none.
Parameters format_parameters(const Spec& spec, std::string_view verilog);

/// The start of an instance: "module #(.NAME(value))", or just "module".
std::string with_parameters(const std::string& module, const Parameters& parameters);

/// Each as "NAME=value".
std::vector<std::string> settings_of(const Parameters& parameters);

}  // namespace quatrot::cosim
