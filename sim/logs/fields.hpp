// Splits a record into its fields.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/logs/number.hpp"

namespace quatrot::logs {

/// Separators are tried in this order. A space stands for any run of spaces and tabs.
inline constexpr std::array<char, 5> separators = {'\t', ';', '|', ',', ' '};
inline constexpr std::size_t max_columns = 16384;

struct Field {
  std::string_view text;  ///< It is trimmed, and has lost its quotes.
  bool quoted = false;

  /// Returns the text, with each doubled quote made single.
  [[nodiscard]] std::string copy() const;
};

using Fields = std::vector<Field>;

enum class SplitFault : std::uint8_t { none, quote, too_many };

/// Takes off a pair of brackets around the whole row, as Python prints a tuple or a list.
std::string_view without_brackets(std::string_view row);

/// In a log, brackets may stand around the row, and a stamp or a bracket before a quote.
enum class Syntax : std::uint8_t { csv, log };

/// After a fault, `fields` has those that came before it.
SplitFault split(std::string_view record, char separator, Fields& fields,
                 Syntax syntax = Syntax::log);

Fields fields_of(std::string_view text, char separator);

/// The text is empty past the end of the row.
inline std::string_view text_at(const Fields& fields, std::size_t column) {
  return column < fields.size() ? fields[column].text : "";
}

/// Counts the fields up to the last that is not empty.
std::size_t filled_count(const Fields& fields);
std::size_t numeric_count(const Fields& fields, Radix radix);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// Returns what follows the `#`, `%` or `//`, if the record is a comment.
std::optional<std::string_view> comment_text(std::string_view record);

/// Returns the start of `text`, made safe to show on a terminal.
std::string excerpt(std::string_view text);

}  // namespace quatrot::logs
