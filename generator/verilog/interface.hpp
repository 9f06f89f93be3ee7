#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes what every top module starts with: its parameters, its ports and their checks.
std::string top_module_head(const Spec& spec, const std::string& name);

/// Writes an always block for control state. Both bodies are lines indented by six spaces.
std::string reset_block(const Spec& spec, const std::string& on_reset, const std::string& otherwise,
                        const std::string& enable = "");

}  // namespace quatrot
