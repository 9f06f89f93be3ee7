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

struct Objection {
  std::string what;    ///< An example is "a delay".
  std::string remedy;  ///< This says what to do instead, such as "remove it".
};

/// Throws `RefusedText`.
[[noreturn]] void refuse_line(std::size_t line, const Objection& objection);

/// Returns the text with its comments blanked. Throws `RefusedText` for what its tokens alone give
/// away: macros, tool directives, sensitivity lists, dotted names, delays.
std::string plain_verilog(std::string_view text);

/// Verilator 5.006 fails on a module called TOP, and on some with `__` in their names. This renames
/// them in a text, or in a name by itself.
std::string for_verilator(std::string_view text);

}  // namespace quatrot::cosim
