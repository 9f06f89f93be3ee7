// From a row to its quaternion, or to the reason why there is none.
#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// How far the square of a norm may be from 1 in a file of rotations.
inline constexpr double norm_slack = 0.02;

inline bool is_unit_norm(std::optional<double> square) {
  return square && std::abs(*square - 1) < norm_slack;
}

/// Where w, x, y and z stand in the rows of a table.
class Places {
 public:
  /// w is `no_column` if it is to be derived.
  Places(const Table& table, const Columns& columns);

  [[nodiscard]] const Columns& columns() const { return columns_; }
  /// Otherwise the cells of a row are enough.
  [[nodiscard]] bool need_tokens() const { return need_tokens_; }
  /// The text of a component; none if `row` is laid out in another way.
  [[nodiscard]] std::optional<std::string_view> find(const Line& row, std::size_t component) const;
  /// A component in whatever radix `options` give. It is 0 if it cannot be read.
  [[nodiscard]] Parsed parse(const Line& row, std::size_t component,
                             const ReadOptions& options) const;
  /// The square of the norm; none if `row` cannot be read.
  [[nodiscard]] std::optional<double> squared_norm(const Line& row,
                                                   const ReadOptions& options) const;

 private:
  const Table& table_;
  Columns columns_;
  bool by_label_ = false;
  bool need_tokens_ = false;
};

/// The token of `row` that stands for a column: by its label or else by its place. May be null.
const Token* find_token(const Table& table, const Line& row, std::size_t column, bool by_label);

struct RowFault {
  std::optional<std::size_t> cell{};
  std::string what;
  std::string advice{};
};

/// Splits `record` into `line`, and reads its components into `row.q`.
std::optional<RowFault> read_row(const Record& record, const Table& table, const Places& places,
                                 const ReadOptions& options, Line& line, Row& row);

}  // namespace quatrot::logs
