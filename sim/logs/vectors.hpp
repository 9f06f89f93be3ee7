// The vectors beside q are read from the columns that the user gives. Their sizes are watched, so
// that a message can name a format that holds them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/logs/row.hpp"

namespace quatrot::logs {

/// Returns `no_column` and then three columns, for each vector. Wrong options throw `Error`.
std::vector<Columns> vector_columns(const Table& table, const Columns& quaternion,
                                    const ReadOptions& options);

class VectorReader {
 public:
  /// This reads `options.vectors[index]`.
  VectorReader(const Table& table, const ReadOptions& options, std::size_t index,
               const Columns& columns, const Places& quaternion);

  [[nodiscard]] const Places& places() const { return places_; }
  /// Says which columns these are.
  [[nodiscard]] std::string description() const;

  /// Fills its vector of `row`, from a line that `read_row` has split.
  std::optional<RowFault> read(const Record& record, Line& line, Row& row);

  /// These name the options that hold every row so far, and are empty if none do. The first goes on
  /// from a fault, and the second is empty too if no row was out of range.
  [[nodiscard]] std::string range_advice() const;
  [[nodiscard]] std::string skipped_warning() const;

 private:
  [[nodiscard]] std::string options_for_all() const;

  const Table& table_;
  std::size_t index_;
  VectorRole role_;
  ReadOptions reading_;
  Places places_;
  std::string marks_;
  double longest_ = 0;
  Tally out_of_range_;
};

}  // namespace quatrot::logs
