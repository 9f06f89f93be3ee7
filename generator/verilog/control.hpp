#pragma once

#include <string>

#include "generator/ir/unit.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Writes the top module of a folded unit: its AXI-Stream handshakes round the datapath.
std::string folded_module(const Spec& spec, const Rounds& rounds, const std::string& datapath);

}  // namespace quatrot
