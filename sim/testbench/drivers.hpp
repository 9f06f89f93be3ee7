// Each interface has its own driver in the testbench.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Returns the part of a testbench that drives the interface and checks its handshake.
std::string testbench_driver(const Spec& spec);

}  // namespace quatrot
