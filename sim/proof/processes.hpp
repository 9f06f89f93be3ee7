#pragma once

#include <string>

namespace quatrot::proof {

/// The line of a place that Yosys gives, such as "unit.v:12.3-14.6".
std::size_t line_in(const std::string& place);

/// Reads Yosys's RTLIL of the text `verilog`, as it stands after `proc_mux`. Throws `RefusedText`
/// for an `always @*` that a simulator would not run as logic, a variable index into an array, or
/// an initial value. Loops are unrolled there, so each bit is judged by itself.
void check_processes(const std::string& rtlil, const std::string& verilog);

}  // namespace quatrot::proof
