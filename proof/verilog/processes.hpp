// Finds in RTLIL what each block of the source reads and sets.
#pragma once

#include <cstddef>
#include <string>

namespace quatrot::proof {

/// Reads Yosys's RTLIL of `verilog` as it stands after `proc_mux`, with its loops unrolled. Throws
/// `RefusedText` for a faulty `always @*`, a variable index into an array, or an initial value.
void check_processes(const std::string& rtlil, const std::string& verilog);

/// Returns the line of a place that Yosys gives, such as "unit.v:12.3-14.6".
std::size_t line_in(const std::string& place);

}  // namespace quatrot::proof
