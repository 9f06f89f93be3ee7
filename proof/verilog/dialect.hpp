// Refuses what Yosys and a simulator may read as different circuits.
#pragma once

#include <string>
#include <string_view>

namespace quatrot::proof {

/// Blanks the attributes of a text that has no comments. Throws `RefusedText` for tokens that
/// `verify` takes, but Yosys and a simulator may read as different circuits.
std::string synthesisable(std::string_view plain);

}  // namespace quatrot::proof
