// A shell is a top module that carries samples to and from a datapath.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Puts the datapath's statements behind plain ports, with a valid bit if it is clocked.
std::string valid_module(const Spec& spec, const std::string& name, const std::string& datapath);

/// Writes the AXI-Stream top module, round a valid module called NAME_core.
std::string stream_module(const Spec& spec);

}  // namespace quatrot
