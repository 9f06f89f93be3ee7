// The parts of a testbench that are the same text for every unit, given its localparams.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// The tasks and processes that drive a unit's ports from `vectors` and check what comes out.
std::string testbench_driver(const Spec& spec);

}  // namespace quatrot
