// Which columns to read, from the header and the options.
#pragma once

#include <string>
#include <string_view>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// The columns of w, x, y and z. Unless they are certain, throws an `Error` with the options that
/// would settle them.
Columns choose_columns(const Table& table, const ReadOptions& options);

/// A column from its name, or its number from 1. `option` names it in the error.
std::size_t find_column(const Table& table, const std::string& item, std::string_view option);

/// "3 (qx)", or "3".
std::string describe_column(const Header& header, std::size_t column);

/// "2 (qw), 3 (qx), 4 (qy), 5 (qz)".
std::string describe_columns(const Header& header, const Columns& columns);

}  // namespace quatrot::logs
