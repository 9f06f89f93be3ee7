// A check by one tool says nothing of a file in which another tool reads another circuit.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "quatrot/error.hpp"

namespace quatrot::cosim {

/// The fault is in the Verilog, not in the tools or the system.
struct RefusedText : Error {
  using Error::Error;
};

/// Throws `RefusedText`. `what` is such as "a delay".
[[noreturn]] void refuse_line(std::size_t line, std::string_view what);

/// The same text with its comments blanked. Throws `RefusedText` for what its tokens alone give
/// away: macros, tool directives, sensitivity lists, dotted names, delays.
std::string plain_verilog(std::string_view text);

}  // namespace quatrot::cosim
