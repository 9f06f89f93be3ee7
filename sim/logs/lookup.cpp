#include "sim/logs/lookup.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::logs {

namespace {

std::size_t cell_by_number(const Table& table, std::string_view item, std::string_view option) {
  const std::size_t count = std::max(table.shape.filled, table.shape.total);
  const std::size_t number = parse_real(item).number.whole;
  if (number >= 1 && number <= count) return number - 1;
  throw Error(fmt::format("{} asks for column {}, but they count from 1 to {}", option,
                          excerpt(item), count));
}

[[noreturn]] void refuse_name(const Table& table, const std::string& item,
                              std::string_view option) {
  const Header& header = table.header.line > 0 ? table.header : table.names;
  const std::string start = fmt::format("{} asks for '{}', but", option, excerpt(item));
  if (listed(header.names).empty()) {
    throw Error(start + " there is no header that fits the rows: give a number from 1");
  }
  std::vector<std::string> names;
  names.reserve(header.names.size());
  for (const std::string& name : header.names) names.push_back(excerpt(name));
  const auto nearest = nearest_choice(excerpt(item), names);
  throw Error(fmt::format(
      "{} {}: {}{}", start,
      header.line == 0 ? "the labels are" : fmt::format("the header on line {} has", header.line),
      listed(header.names), nearest ? fmt::format(". Did you mean '{}'?", *nearest) : ""));
}

}  // namespace

std::size_t find_column(const Table& table, const std::string& item, std::string_view option) {
  const Kept found = find_item(table, item, option);
  if (found.column != no_column) return found.column;
  const auto parts = table.model.tokens_in(found.cell);
  const auto numbers = table.model.numbers_in(found.cell);
  if (numbers > 1 || parts.empty()) {
    throw Error(fmt::format(
        "{} asks for column {}, which holds {} numbers{}", option, found.cell + 1, numbers,
        numbers == 0
            ? ""
            : fmt::format(": its parts are {0}.1 to {0}.{1}", found.cell + 1, parts.size())));
  }
  const Token& token = numbers == 0 ? parts[0] : *std::ranges::find_if(parts, &Token::is_number);
  return &token - table.model.tokens.data();
}

Kept find_item(const Table& table, const std::string& item, std::string_view option) {
  const auto whole_cell = [&](std::size_t cell) {
    const std::string name = table.header.name(cell);
    return Kept{name.empty() ? fmt::format("column{}", cell + 1) : name, cell};
  };
  if (is_column_number(item)) return whole_cell(cell_by_number(table, item, option));
  const auto& tokens = table.model.tokens;
  const auto cells = columns_named(table.header, item);
  if (cells.size() == 1) return whole_cell(cells[0]);
  auto found = columns_named(table.names, item);
  for (std::size_t i = 0, named = found.size(); i < tokens.size() && named == 0; ++i) {
    if (!tokens[i].label.empty() && table.model.label_of(i) == item) found.push_back(i);
  }
  if (cells.size() > 1 || found.size() > 1) {
    const auto number = [&](std::size_t i) {
      return cells.empty() ? column_number(table, found[i]) : std::to_string(cells[i] + 1);
    };
    throw Error(
        fmt::format("{} asks for '{}', which is both column {} and column {}: give a number",
                    option, excerpt(item), number(0), number(1)));
  }
  if (found.size() == 1) {
    return {item, tokens[found[0]].cell, found[0],
            table.by_labels || !tokens[found[0]].label.empty()};
  }
  const std::size_t point = std::min(item.find('.'), item.size() - 1);
  if (!is_column_number(item.substr(0, point)) || item[point] != '.' ||
      !is_column_number(item.substr(point + 1))) {
    refuse_name(table, item, option);
  }
  const std::size_t cell = cell_by_number(table, item.substr(0, point), option);
  const auto parts = table.model.tokens_in(cell);
  const std::size_t part = parse_real(item.substr(point + 1)).number.whole;
  if (part < 1 || part > parts.size()) {
    throw Error(fmt::format("{} asks for {}, but the parts of column {} count from 1 to {}", option,
                            excerpt(item), cell + 1, parts.size()));
  }
  return {"column" + item, cell, parts.data() - tokens.data() + part - 1};
}

std::string column_number(const Table& table, std::size_t column) {
  const Token& token = table.model.tokens[column];
  const auto parts = table.model.tokens_in(token.cell);
  const bool is_alone =
      parts.size() == 1 || (token.is_number && table.model.numbers_in(token.cell) == 1);
  return is_alone ? std::to_string(token.cell + 1)
                  : fmt::format("{}.{}", token.cell + 1, &token - parts.data() + 1);
}

std::string describe_column(const Table& table, std::size_t column) {
  const std::string name = table.names.name(column);
  return column_number(table, column) + (name.empty() ? "" : " (" + excerpt(name) + ")");
}

std::string describe_columns(const Table& table, const Columns& columns) {
  std::string text;
  for (const std::size_t column : columns) {
    if (column != no_column) text += (text.empty() ? "" : ", ") + describe_column(table, column);
  }
  return text;
}

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t most_items = 40;
  std::string text;
  std::size_t count = 0;
  for (const std::string& item : items) {
    if (item.empty()) continue;
    if (count == most_items) return text + ", ...";
    text += (count++ == 0 ? "" : ", ") + excerpt(item);
  }
  return text;
}

}  // namespace quatrot::logs
