#pragma once

#include <string>
#include <string_view>

namespace quatrot::proof {

/// `plain`, which has no comments, with its attributes blanked too. Throws `RefusedText` for tokens
/// that `verify` takes, but that Yosys and a simulator may read as different circuits.
std::string synthesisable(std::string_view plain);

}  // namespace quatrot::proof
