// A user calls a column by its name or its number, and messages call it by both.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// `--keep` copies a cell, or one token of it.
struct Kept {
  std::string name;
  std::size_t cell = 0;
  std::size_t column = no_column;
  bool by_label = false;
};

/// Finds a cell by its name or number, or else a token by its name, its label or a number like 3.2.
Kept find_item(const Table& table, const std::string& item, std::string_view option);

/// Does the same for an item that must be one number.
std::size_t find_column(const Table& table, const std::string& item, std::string_view option);

/// Returns what `--columns` takes: "3" for the number in cell 3, or "3.2" for its second token.
std::string column_number(const Table& table, std::size_t column);

/// Returns "2 (qw)", or "2" for a column without a name.
std::string describe_column(const Table& table, std::size_t column);
std::string describe_columns(const Table& table, const Columns& columns);

/// Returns "a, b, c" without the empty items, cut short if it is long.
std::string listed(const std::vector<std::string>& items);

}  // namespace quatrot::logs
