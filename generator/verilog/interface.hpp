// What every top module has: its parameters, their checks, its ports and its reset.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// From `module` to the end of the local parameters or checks that stand for the four formats.
std::string top_module_head(const Spec& spec, const std::string& name);

/// An always block for control state. Both arguments are lines indented by six spaces.
std::string reset_block(const Spec& spec, const std::string& on_reset, const std::string& otherwise,
                        const std::string& enable = "");

}  // namespace quatrot
