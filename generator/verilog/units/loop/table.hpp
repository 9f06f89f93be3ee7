// A loop's program becomes a table, with a line for each term.
#pragma once

#include "generator/verilog/units/loop/parts.hpp"

namespace quatrot::loop_text {

/// Writes the function `term_at`, which gives the sign, the two axes and the end of a sum, and the
/// function `index_of`, which turns an axis into an index of q.
std::string program_table(const Parts& parts);

/// Returns the width of the counter of terms.
int term_bits(const Program& program);

}  // namespace quatrot::loop_text
