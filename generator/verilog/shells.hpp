// A shell is a top module that carries samples to and from a datapath.
#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Puts the datapath's statements behind plain ports, with a valid bit if it is clocked.
std::string valid_module(const Spec& spec, const std::string& name, const std::string& datapath);

/// Writes the AXI-Stream top module, round a valid module called NAME_core.
std::string stream_module(const Spec& spec);

/// Writes what every top module starts with: its parameters, its ports and their checks.
std::string top_module_head(const Spec& spec, const std::string& name);

/// Writes an always block for control state. Both bodies are lines indented by six spaces.
std::string reset_block(const Spec& spec, const std::string& on_reset, const std::string& otherwise,
                        const std::string& enable = "");

/// Writes the top module of a folded unit: its AXI-Stream handshakes round the datapath.
std::string folded_module(const Spec& spec, const Rounds& rounds, const std::string& datapath);

}  // namespace quatrot
