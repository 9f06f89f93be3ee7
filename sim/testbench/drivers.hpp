// Each interface has its own driver in the testbench.
#pragma once

#include <optional>
#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Returns the part of a testbench that drives the interface and checks its handshake.
std::string testbench_driver(const Spec& spec);

/// Returns the clocks that a sample may spend in a unit with a loop. The driver of such a unit
/// counts samples, and not clocks, so that its resets leave most of them time to finish.
std::optional<int> long_wait_of(const Spec& spec);

}  // namespace quatrot
