// Refuses what `verify` takes, but Yosys and a simulator may read as different circuits.
#pragma once

#include <string>
#include <string_view>

namespace quatrot::proof {

/// `plain`, which has no comments, with its attributes blanked too. Throws `RefusedText` for what
/// the tokens alone give away.
std::string synthesisable(std::string_view plain);

/// Reads Yosys's RTLIL of `verilog` as it stands after `proc_mux`, with its loops unrolled. Throws
/// `RefusedText` for a faulty `always @*`, a variable index into an array, or an initial value.
void check_processes(const std::string& rtlil, const std::string& verilog);

/// The line of a place that Yosys gives, such as "unit.v:12.3-14.6".
std::size_t line_in(const std::string& place);

}  // namespace quatrot::proof
