// The columns of q are found by their names, their numbers or their norm.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// A choice is a group of columns that may be the quaternion, and that no name speaks against.
struct Choice {
  Columns columns{};  ///< They are w, x, y, z, or in file order if the naming is unsettled.
  Naming naming = Naming::unsettled;
  bool is_named = false;  ///< All four are named, so the norm need not confirm them.
  bool is_unit = false;
};

std::vector<Choice> find_choices(const Table& table, const ReadOptions& options);

/// Returns the columns of w, x, y and z if they are certain. Wrong options throw `Error`.
std::optional<Columns> choose_columns(const Table& table, const ReadOptions& options);

/// Whether three rows in four have a norm of 1: a log may open with zeros, or hold bad rows.
bool has_unit_norm(const Table& table, const Columns& columns, const ReadOptions& options);

/// Whether unsigned codes would have a norm of 1 if the middle code meant 0.
bool is_offset_binary(const Table& table, const Columns& columns, const ReadOptions& options);

/// Flags, as 0, 0, 1, 0, have a norm of 1 too, but no fraction in the last three `columns`.
bool has_fractions(const Table& table, const Columns& columns, const ReadOptions& options);

/// Whether one of `columns` is named as something other than the component that it would be.
bool has_another_quantity(const Table& table, const Columns& columns);

Columns sorted(Columns columns);
Columns scalar_first(Columns listed, Order order);

}  // namespace quatrot::logs
