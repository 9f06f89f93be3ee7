// Where a file's table starts and how it is laid out, judged from its first records.
#pragma once

#include <span>
#include <vector>

#include "sim/logs/header.hpp"

namespace quatrot::logs {

inline constexpr std::size_t max_head_records = 1000;
inline constexpr std::size_t max_head_bytes = std::size_t{4} << 20;

/// The head of a file is its first records that are not blank.
using Head = std::span<const Record>;

/// A shape says how many cells a row has. More or fewer would shift the columns.
struct Shape {
  std::size_t filled = 0;
  std::size_t total = 0;   ///< This counts the empty cells at the end too.
  bool is_colmap = false;  ///< An image's name may hold spaces, and a line of points follows.

  [[nodiscard]] bool fits(const Fields& row) const;
};

/// A table's lines point into the head.
struct Table {
  char separator = ',';
  Radix radix = Radix::real;
  Header header{};  ///< It names the cells.
  Shape shape{};
  std::size_t first_record = 0;  ///< The records before it are the preamble and the header.
  std::vector<Line> sample{};    ///< These are the first rows of numbers.
  Line model{};                  ///< A column is the index of a token in this typical row.
  Header names{};                ///< These name the columns.
  bool by_labels = false;        ///< Whether those names come from the row, not from the header.

  [[nodiscard]] Line read(std::string_view text) const { return read_line(text, separator, radix); }
};

/// The header is left empty if there is none, and the sample too if there are no numbers.
Table find_table(Head head, const ReadOptions& options);

/// Whether a line above the header or the first good row is a row. Titles may hold numbers too.
bool is_an_early_row(const Line& line, const Table& table);

/// Whether a later line that cannot be read is a damaged row, and not text.
bool is_a_damaged_row(const Line& line, const Table& table);

/// Says what a file that is no table looks like and how to convert it, if its shape is known.
std::string unread_shape(Head head);

/// Returns a line for each size limit that the search for the table has hit.
std::string limits_hit(Head head, const Table& table);

}  // namespace quatrot::logs
