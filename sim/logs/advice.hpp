// If the names, numbers and options do not settle the columns, the error says what would.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Returns the columns to read. Unless they are certain, throws an `Error` that says why.
Columns settle_columns(Head head, const Table& table, const ReadOptions& options);

}  // namespace quatrot::logs
