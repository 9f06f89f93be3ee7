// Tells a damaged row from the text around a table.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Whether a line above the header or the first good row is a row. Titles may hold numbers too.
bool is_an_early_row(const Line& line, const Table& table);

/// Whether a later line that cannot be read is a damaged row, and not text.
bool is_a_damaged_row(const Line& line, const Table& table);

}  // namespace quatrot::logs
