// Column numbers may be given as a strict CSV reader would count them.
#pragma once

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// A strict CSV reader splits `12:00 -> "(1, 2, 3)"` into three columns. If `--columns` gives four
/// numbers by that count, and no rotation by ours, this rewrites all lists of columns, and returns
/// true.
bool renumber_columns(const Table& table, ReadOptions& options);

}  // namespace quatrot::logs
