// The model of a line: cells that hold tokens, each with its label and the gap before it.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "sim/logs/fields.hpp"
#include "sim/logs/number.hpp"

namespace quatrot::logs {

/// A gap is the set of things that stand between two tokens. Spaces and quotes count for nothing.
using Gap = std::uint8_t;
inline constexpr Gap gap_comma = 1, gap_tab = 2, gap_bar = 4, gap_bracket = 8, gap_mark = 16,
                     gap_word = 32, gap_empty_cell = 64;

/// A token is a number or a word. A cell without numbers or labels is one token, even if empty.
struct Token {
  std::string_view text;
  std::string_view label;  ///< It is "x:" in "x: 1", "x=" in "x=1", and "x" in "x = 1".
  std::size_t cell = 0;
  Gap gap = 0;
  bool is_number = false;
  bool fills_cell = false;
};

/// A line points into the text that it was read from.
struct Line {
  std::string_view text;
  Fields cells;
  SplitFault fault = SplitFault::none;
  std::vector<Token> tokens;

  [[nodiscard]] std::size_t numbers() const;
  [[nodiscard]] std::size_t numbers_in(std::size_t cell) const;
  /// Counts the numbers that no label or word stands before.
  [[nodiscard]] std::size_t bare_numbers() const;
  [[nodiscard]] std::span<const Token> tokens_in(std::size_t cell) const;
  /// Returns a token's own label, or else the word before it, without the mark.
  [[nodiscard]] std::string_view label_of(std::size_t token) const;
  /// Returns the labels and words in order, which tell one kind of line from another.
  [[nodiscard]] std::vector<std::string_view> words() const;
  /// Whether `other` has its numbers in the same places among the tokens.
  [[nodiscard]] bool is_like(const Line& other) const;
};

/// Fills `line.tokens` from its cells.
void find_tokens(Line& line, char separator, Radix radix);

Line read_line(std::string_view text, char separator, Radix radix = Radix::real);

/// Returns the separator of a line whose cells hold more than numbers.
char likely_separator(std::string_view text, Radix radix);

inline bool is_plain_number(const Token& token) { return token.is_number && token.fills_cell; }

/// Whether a token has a letter and does not start as a number or a time stamp does.
bool is_word(const Token& token);

using Groups = std::vector<std::vector<std::size_t>>;

/// Returns each run of `size` numbers that have equal gaps and no bracket between them.
Groups find_groups(const Line& line, std::size_t size, bool cells_may_be_padding);

}  // namespace quatrot::logs
