// Where a file's table starts and how it is laid out, judged from its first records.
#pragma once

#include <span>
#include <vector>

#include "sim/logs/header.hpp"

namespace quatrot::logs {

inline constexpr std::size_t max_head_records = 1000;
inline constexpr std::size_t max_head_bytes = std::size_t{4} << 20;

/// The first records that are not blank.
using Head = std::span<const Record>;

/// How many cells a row has. More or fewer would shift the columns.
struct Shape {
  std::size_t filled = 0;
  std::size_t total = 0;   ///< With the empty ones at the end.
  bool is_colmap = false;  ///< An image's name may hold spaces, and a line of points follows.

  [[nodiscard]] bool fits(const Fields& row) const;
};

/// Its lines point into the head.
struct Table {
  char separator = ',';
  Radix radix = Radix::real;
  Header header{};  ///< Of the cells.
  Shape shape{};
  std::size_t first_record = 0;  ///< Those before it are the preamble and the header.
  std::vector<Line> sample{};    ///< The first rows of numbers.
  Line model{};                  ///< A typical row. A column is the index of one of its tokens.
  Header names{};                ///< Of the columns.
  bool by_labels = false;        ///< Whether those names come from the row, not from the header.

  [[nodiscard]] Line read(std::string_view text) const { return read_line(text, separator, radix); }
};

/// The header is left empty if there is none, and the sample too if there are no numbers.
Table find_table(Head head, const ReadOptions& options);

}  // namespace quatrot::logs
