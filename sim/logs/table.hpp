// Where a file's table starts and how it is laid out, judged from its first records.
#pragma once

#include <span>
#include <vector>

#include "sim/logs/line.hpp"
#include "sim/logs/names.hpp"
#include "sim/logs/reader.hpp"
#include "sim/logs/records.hpp"

namespace quatrot::logs {

inline constexpr std::size_t max_head_records = 1000;
inline constexpr std::size_t max_head_bytes = std::size_t{4} << 20;

/// The head of a file is its first records that are not blank.
using Head = std::span<const Record>;

/// A shape says how many cells a row has. More or fewer would shift the columns.
struct RowShape {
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
  RowShape shape{};
  std::size_t first_record = 0;  ///< The records before it are the preamble and the header.
  std::vector<Line> sample{};    ///< These are the first rows of numbers.
  Line model{};                  ///< A column is the index of a token in this typical row.
  Header names{};                ///< These name the columns.
  bool by_labels = false;        ///< Whether those names come from the row, not from the header.

  [[nodiscard]] Line read(std::string_view text) const { return read_line(text, separator, radix); }
};

/// The header is left empty if there is none, and the sample too if there are no numbers.
Table find_table(Head head, const ReadOptions& options);

}  // namespace quatrot::logs
