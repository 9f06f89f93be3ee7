// Reads the quaternion of a row, or says why there is none.
#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// In a file of rotations, the square of a norm is this near to 1.
inline constexpr double norm_slack = 0.02;

inline bool is_unit_norm(std::optional<double> square) {
  return square && std::abs(*square - 1) < norm_slack;
}

/// Knows where w, x, y and z stand in the rows of a table. A vector is one without w.
class Places {
 public:
  /// w is `no_column` if it is to be derived.
  Places(const Table& table, const Columns& columns);

  [[nodiscard]] const Columns& columns() const { return columns_; }
  /// Whether a row has to be split into tokens, since its cells are not enough.
  [[nodiscard]] bool need_tokens() const { return need_tokens_; }
  /// Returns the text of a component, or nothing if `row` is laid out in another way.
  [[nodiscard]] std::optional<std::string_view> find(const Line& row, std::size_t component) const;
  /// Reads a component in the radix of `options`. It is 0 if it cannot be read.
  [[nodiscard]] Parsed parse(const Line& row, std::size_t component,
                             const ReadOptions& options) const;
  /// Tells whether the row is laid out as usual, and has all these fields empty.
  [[nodiscard]] bool are_blank(const Line& row) const;
  /// Sums the squares of the fields. The result is empty if `row` cannot be read.
  [[nodiscard]] std::optional<double> squared_length(const Line& row,
                                                     const ReadOptions& options) const;
  /// Works alike, but counts a w that is to be derived.
  [[nodiscard]] std::optional<double> squared_norm(const Line& row,
                                                   const ReadOptions& options) const;

 private:
  const Table& table_;
  Columns columns_;
  bool by_label_ = false;
  bool need_tokens_ = false;
};

/// Finds the token of `row` for a column, by its label or else by its place. It may be null.
const Token* find_token(const Table& table, const Line& row, std::size_t column, bool by_label);

struct RowFault {
  std::optional<std::size_t> cell{};
  std::string what;
  NumberFault number{};  ///< This is the fault of a field that could not be read.
  std::optional<std::size_t> far_vector{};  ///< This vector is far outside its format's range.
};

/// Splits `record` into `line`, and reads its components into `row.q`.
std::optional<RowFault> read_row(const Record& record, const Table& table, const Places& places,
                                 const ReadOptions& options, Line& line, Row& row);

/// Fills `numbers` from the last of the four places, in a line that `read_row` has split.
std::optional<RowFault> read_numbers(const Record& record, const Table& table, const Places& places,
                                     const ReadOptions& options, Line& line,
                                     std::span<Number> numbers);

}  // namespace quatrot::logs
