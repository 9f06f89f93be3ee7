// Settles the columns of a file, or says why it cannot be read yet.
#pragma once

#include <string>

#include "sim/logs/columns.hpp"

namespace quatrot::logs {

/// Returns the columns to read. Unless they are certain, throws an `Error` that says why.
Columns settle_columns(Head head, const Table& table, const ReadOptions& options);

}  // namespace quatrot::logs
