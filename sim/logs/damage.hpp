// A line that cannot be read is either text, which is passed over, or a damaged row, which is an
// error.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Whether a line above the header or the first good row is a row. Titles may hold numbers too.
bool is_an_early_row(const Line& line, const Table& table);

/// Whether a later line that cannot be read is a damaged row, and not text.
bool is_a_damaged_row(const Line& line, const Table& table);

}  // namespace quatrot::logs
