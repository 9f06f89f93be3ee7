// Where a file's table starts and how it is laid out, judged from its first records.
#pragma once

#include <span>
#include <vector>

#include "sim/logs/fields.hpp"
#include "sim/logs/header.hpp"
#include "sim/logs/records.hpp"

namespace quatrot::logs {

/// How many fields a row has. More or fewer would shift the columns.
struct Shape {
  std::size_t filled = 0;
  std::size_t total = 0;  ///< With the empty ones at the end.
  bool open_ended = false;

  [[nodiscard]] bool fits(const Fields& row) const;
};

struct Table {
  Header header{};
  char separator = ',';
  Shape shape{};
  bool colmap = false;           ///< A line of points follows each row.
  std::size_t first_record = 0;  ///< Those before it are the preamble and the header.
  std::uint64_t first_row_line = 0;
  std::vector<Fields> sample{};  ///< The first rows of numbers. They point into `head`.
};

/// The header is left empty if there is none, and the sample too if there are no numbers.
Table find_table(std::span<const Record> head, const ReadOptions& options);

/// The ways to read a record as a header of four columns or more.
std::vector<Header> header_readings(const Record& record);

/// Whether a row under the header gives units or types.
bool is_units_row(const Fields& fields);

}  // namespace quatrot::logs
