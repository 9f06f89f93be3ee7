// The parameters that an instance of a file's top module may set.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot::cosim {

using Parameters = std::map<std::string, int>;

/// Returns those of the signature's parameters that the top module has. Throws `Error` for none.
Parameters format_parameters(const Spec& spec, std::string_view verilog);

/// Returns the start of an instance: "module #(.NAME(value))", or just "module".
std::string with_parameters(const std::string& module, const Parameters& parameters);

/// Returns each as "NAME=value".
std::vector<std::string> settings_of(const Parameters& parameters);

/// An instance may widen tuser, so a stream is checked once more with this width. It is more than
/// an integer, and no whole number of bytes.
inline constexpr int wide_user_bits = 37;

/// Whether the unit streams, and its top module has USER_WIDTH as a parameter.
bool can_widen_user(const Spec& spec, std::string_view verilog);

/// Returns `ports_of`, with tuser of `wide_user_bits`.
std::vector<Port> wide_user_ports(const Spec& spec);

/// Returns the end of a verdict's sentence, which says for which values of the top module's
/// parameters it holds. It is empty if there are none.
std::string coverage_text(const Spec& spec, std::string_view verilog, const Parameters& overrides);

}  // namespace quatrot::cosim
