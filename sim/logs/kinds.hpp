// Logs that mix kinds of line, which differ in their words.
#pragma once

#include <string>

#include "sim/logs/columns.hpp"

namespace quatrot::logs {

/// How lines whose words differ from those of the rotations, and which have numbers in the same
/// columns but never a norm of 1, stand among them. A list of named test cases has a few.
enum class Strangers : std::uint8_t { none, some, taking_turns };

Strangers find_strangers(Head head, const Table& table, const Columns& columns,
                         const ReadOptions& options);

/// Whether some lines of numbers in the table are longer or shorter than its rows.
bool has_other_shapes(Head head, const Table& table);

/// The first word of each long line that not every such line has.
std::vector<std::string_view> find_tags(Head head, const Table& table);

/// "--match TAG", quoted for a shell if need be.
std::string match_option(std::string_view tag);

/// The `--match` that would leave `line` out, if it is of another kind than the rows; else empty.
std::string match_advice(const Table& table, const Columns& columns, const ReadOptions& options,
                         const Line& line);

}  // namespace quatrot::logs
