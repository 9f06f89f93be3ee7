// Every kind of unit declares its ports and parameters, and resets its control, in the same way.
#pragma once

#include <string>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot {

/// Writes the start of a module that has the unit's formats: its parameters, ports and their
/// checks.
std::string unit_module_head(const Spec& spec, const std::string& name, const Signature& signature,
                             const std::vector<Port>& ports);

/// Writes that for the top module.
std::string top_module_head(const Spec& spec);

/// Writes an always block for control state. Both bodies are lines indented by six spaces.
std::string reset_block(const Spec& spec, const std::string& on_reset, const std::string& otherwise,
                        const std::string& enable = "");

/// Opens the clocked block of a delay line of `length` registers in a row.
std::string delay_line_head(const Spec& spec, int length);

}  // namespace quatrot
