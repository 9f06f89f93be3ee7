#include "sim/logs/damage.hpp"

#include <algorithm>
#include <set>

#include "sim/logs/table.hpp"

namespace quatrot::logs {
namespace {

/// Returns the text before the first number, without digits and spaces, which vary between lines.
std::string prefix_of(const Line& line) {
  const auto number = std::ranges::find_if(line.tokens, &Token::is_number);
  std::string prefix(line.text);
  if (number != line.tokens.end()) prefix.resize(number->text.data() - line.text.data());
  std::erase_if(prefix, [](char c) { return c == ' ' || c == '"' || (c >= '0' && c <= '9'); });
  return prefix;
}

/// Between spaces, any prose may have as many cells as a row.
bool has_delimited_cells(const Line& line, const Table& table) {
  return table.separator != ' ' && filled_count(line.cells) > 1;
}

bool is_made_of_numbers(const Line& line, const Table& table) {
  const std::size_t plain = numeric_count(line.cells, table.radix);
  return 2 * plain > filled_count(line.cells) ||
         (table.shape.fits(line.cells) &&
          (plain >= 4 || (line.numbers() > 0 && line.is_like(table.model))));
}

std::size_t labels_of_rows_in(const Line& line, const Table& table) {
  std::set<std::string_view> labels;
  for (const Token& token : table.model.tokens) labels.insert(token.label);
  return std::ranges::count_if(line.tokens, [&](const Token& token) {
    return !token.label.empty() && labels.contains(token.label);
  });
}

}  // namespace

bool is_an_early_row(const Line& line, const Table& table) {
  const std::size_t plain = numeric_count(line.cells, table.radix);
  const std::size_t filled = filled_count(line.cells);
  if (line.numbers() == 0) return false;
  if (table.header.line > 0) {
    return table.shape.fits(line.cells) && line.numbers() == table.model.numbers() &&
           plain == numeric_count(table.model.cells, table.radix);
  }
  // The top row of a wide header may number its groups of columns, with words between the numbers.
  if (line.numbers() > 2 && 2 * line.numbers() < table.model.numbers() &&
      line.words().size() > table.model.words().size() + 2)
    return false;
  const std::string prefix = prefix_of(line);
  const bool is_as_long = filled == table.shape.filled || line.numbers() == table.model.numbers();
  return is_made_of_numbers(line, table) || (is_as_long && line.bare_numbers() >= 4) ||
         (labels_of_rows_in(line, table) >= 3 && line.numbers() >= 4) ||
         (has_delimited_cells(line, table) && filled == table.shape.filled && plain > 0) ||
         (prefix == prefix_of(table.model) && (!prefix.empty() || filled >= table.shape.filled));
}

bool is_a_damaged_row(const Line& line, const Table& table) {
  const std::size_t numbers = line.numbers();
  const std::size_t words = line.words().size();
  if (line.fault != SplitFault::none || numbers >= 4 || is_made_of_numbers(line, table)) {
    return true;
  }
  if (words == 0) {
    return line.text == "-" || line.text.find_first_of("0123456789") < line.text.size();
  }
  const bool is_delimited = has_delimited_cells(line, table);
  if (is_delimited && filled_count(line.cells) == table.shape.filled) return true;
  const std::string prefix = prefix_of(line);
  const bool opens_alike =
      numbers > 0 ? prefix == prefix_of(table.model) : prefix_of(table.model).starts_with(prefix);
  return (opens_alike && (is_delimited || !prefix.empty() || numbers > words)) ||
         labels_of_rows_in(line, table) > 0;
}

}  // namespace quatrot::logs
