// What to tell a user whose file cannot be read yet.
#pragma once

#include <string>

#include "sim/logs/columns.hpp"

namespace quatrot::logs {

/// The columns to read. Unless they are certain, throws an `Error` with what would settle them.
Columns settle_columns(Head head, const Table& table, const ReadOptions& options);

/// The radix in which the columns have a norm of 1, as advice; empty if it is the given one or
/// none.
std::string radix_advice(const Table& table, const Columns& columns, const ReadOptions& options);

}  // namespace quatrot::logs
