#pragma once

#include <string>

#include "quatrot/spec.hpp"
#include "sim/proof/design.hpp"

namespace quatrot::proof {

/// The key of the module NAME_core, of which the AXI-Stream shell must have one instance.
std::string core_of(const Spec& spec, const Design& design);

/// Shows that the shell keeps its timing and hands on every sample once, in order and unchanged,
/// provided that its core is a right unit with `--interface valid`.
void check_stream(const Spec& spec, const Design& design);

}  // namespace quatrot::proof
