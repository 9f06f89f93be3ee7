// A file's header gives the unit's options, and promises figures that `verify` and `prove` hold the
// file to.
#pragma once

#include <optional>
#include <string>

#include "quatrot/spec.hpp"

namespace quatrot::cosim {

/// Returns what follows "quatrot generate" in the header, if the file has such a line.
std::optional<std::string> header_options(const std::string& verilog);

/// Reads unit options from that text. Throws `Error` for any other word.
Options parse_options(const std::string& text);

/// If the options leave the structure for a rate open, gives them the one in the file's header. The
/// release that wrote the file may have chosen another than this one would.
Options with_structure_of(const std::string& verilog, Options options);

/// These are the figures that the options alone do not give. A missing one promises nothing.
struct Promises {
  std::optional<double> entry_error{};   ///< No entry is off by more LSB than this.
  std::optional<double> vector_error{};  ///< Nor is y's own rounding.
  std::optional<int> new_q_stall{};
  /// This is empty unless another figure of the header is better than the options allow.
  std::string contradiction{};
};

/// A header that was written for other options than those of `spec` promises nothing. If only the
/// formats differ, as in an instance with parameters, it still promises its stall.
Promises promises_of(const Spec& spec, const std::string& verilog);

}  // namespace quatrot::cosim
