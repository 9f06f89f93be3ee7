// From a row's fields to its quaternion, or to the reason why there is none.
#pragma once

#include <optional>
#include <string>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

struct RowFault {
  std::optional<std::size_t> column{};
  std::string what;
};

/// Splits `record` into `fields`, and reads `columns` of them into `row.q`.
std::optional<RowFault> read_row(const Record& record, const Table& table, const Columns& columns,
                                 const ReadOptions& options, Fields& fields, Row& row);

}  // namespace quatrot::logs
