#pragma once

#include <string>

#include "generator/shared/design.hpp"

namespace quatrot::shared {

/// The AXI-Stream handshakes, with tlast and tuser. It declares `step`,
/// `ce`, and q0 to q3, which hold a new sample when `load` is high.
std::string control_text(const Design& design);

}  // namespace quatrot::shared
