// A serial monitor's log may mix several kinds of line, of which one holds the rotations.
#pragma once

#include <string_view>
#include <vector>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Whether the rotations take turns with lines that have other words, and whose numbers in the same
/// columns never have a norm of 1. In a list of named test cases, each name comes only once.
bool mixes_kinds(Head head, const Table& table, const Columns& columns, const ReadOptions& options);

/// Returns the words by which `--match` could keep a whole kind of line.
std::vector<std::string_view> find_tags(Head head, Radix radix);

}  // namespace quatrot::logs
