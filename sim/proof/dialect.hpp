#pragma once

#include <string>
#include <string_view>

namespace quatrot::proof {

/// The same text with its comments blanked. Throws `Unproved` for anything by which two tools could
/// read different circuits in it: macros, conditional text, tool directives, sensitivity lists.
std::string plain_verilog(std::string_view text);

}  // namespace quatrot::proof
