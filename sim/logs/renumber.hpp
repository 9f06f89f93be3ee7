// Keeps column numbers working that were counted as a strict CSV reader counts.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// A strict reader cuts `12:00 -> "(1, 2, 3)"` into three columns. If `--columns` gives four
/// numbers by that count, and no rotation by ours, this rewrites it and `--keep`, and returns true.
bool renumber_columns(const Table& table, ReadOptions& options);

}  // namespace quatrot::logs
