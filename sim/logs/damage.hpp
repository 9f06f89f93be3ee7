// Tells a damaged row from the text around a table.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// For a line above the header or the first good row, where titles may hold numbers too.
bool is_an_early_row(const Line& line, const Table& table);

/// For a later line that cannot be read.
bool is_a_damaged_row(const Line& line, const Table& table);

}  // namespace quatrot::logs
