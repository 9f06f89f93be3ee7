// Which columns to read, from the names, the groups of numbers and the options.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/logs/row.hpp"

namespace quatrot::logs {

/// Columns that may be the quaternion, and that no name speaks against.
struct Choice {
  Columns columns{};  ///< w, x, y, z, or as in the file if the naming is unsettled.
  Naming naming = Naming::unsettled;
  bool is_named = false;  ///< In full, so that the norm need not bear it out.
  bool is_unit = false;
};

std::vector<Choice> find_choices(const Table& table, const ReadOptions& options);

/// The columns of w, x, y and z, if they are certain. Throws `Error` for options that are wrong.
std::optional<Columns> choose_columns(const Table& table, const ReadOptions& options);

/// Whether three rows in four have a norm of 1: a log may open with zeros, or hold bad rows.
bool has_unit_norm(const Table& table, const Columns& columns, const ReadOptions& options);

/// Flags, as 0, 0, 1, 0, have a norm of 1 too, but no fraction in the last three `columns`.
bool has_fractions(const Table& table, const Columns& columns, const ReadOptions& options);

/// Whether the names or the norm speak for `columns`.
bool is_borne_out(const Table& table, const Columns& columns, const ReadOptions& options);

Columns sorted(Columns columns);
Columns scalar_first(Columns listed, Order order);

/// What `--keep` copies: a cell, or one token of it.
struct Kept {
  std::string name;
  std::size_t cell = 0;
  std::size_t column = no_column;
  bool by_label = false;
};

Kept find_kept(const Table& table, const std::string& item);

/// As `--columns` takes it: "3" for the number in that cell, "3.2" for its second token.
std::string column_number(const Table& table, std::size_t column);

/// "2 (qw), 3 (qx), 4, 5".
std::string describe_columns(const Table& table, const Columns& columns);

/// "a, b, c", cut short if it is long.
std::string listed_names(const Header& header);

}  // namespace quatrot::logs
