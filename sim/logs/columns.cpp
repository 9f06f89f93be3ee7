#include "sim/logs/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_suggestions = 6;

Columns sorted(Columns columns) {
  std::ranges::sort(columns);
  return columns;
}

Columns scalar_first(Columns listed, Order order) {
  if (order == Order::xyzw) return {listed[3], listed[0], listed[1], listed[2]};
  return listed;
}

std::string as_option(const Columns& c) {
  return fmt::format("--columns {},{},{},{}", c[0] + 1, c[1] + 1, c[2] + 1, c[3] + 1);
}

/// Whether at least three rows in four pass `test`: a log may open with zeros, or hold bad rows.
template <class Test>
bool mostly(const Table& table, Test test) {
  return !table.sample.empty() &&
         4 * std::ranges::count_if(table.sample, test) >= 3 * std::ssize(table.sample);
}

bool has_unit_norm(const Fields& row, const Columns& columns, const ReadOptions& options) {
  double sum = 0;
  for (const std::size_t column : columns) {
    const std::string_view text = text_at(row, column);
    const Parsed parsed = options.raw ? parse_code(text, options.format) : parse_real(text);
    if (parsed.fault != NumberFault::none) return false;
    sum += parsed.number.value * parsed.number.value;
  }
  return std::abs(sum - 1) < 0.02;
}

/// The only four columns of numbers, or else each run of four with a norm of 1.
std::vector<Columns> likely_columns(const Table& table, const ReadOptions& options) {
  if (table.shape.filled == 4) return {{0, 1, 2, 3}};
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < table.shape.filled; ++column) {
    const auto holds_number = [&](const Fields& row) { return is_numeric(text_at(row, column)); };
    if (mostly(table, holds_number)) numeric.push_back(column);
  }
  std::vector<Columns> runs;
  for (std::size_t i = 0; i + 4 <= numeric.size(); ++i) {
    const Columns run = {numeric[i], numeric[i + 1], numeric[i + 2], numeric[i + 3]};
    const auto is_unit_row = [&](const Fields& row) { return has_unit_norm(row, run, options); };
    if (numeric.size() == 4 || mostly(table, is_unit_row)) runs.push_back(run);
  }
  return runs;
}

std::string both_orders(const Columns& columns, bool order_will_do) {
  return fmt::format("\n  {}{}   if w comes first\n  {}{}   if w comes last", as_option(columns),
                     order_will_do ? " or --order wxyz" : "",
                     as_option(scalar_first(columns, Order::xyzw)),
                     order_will_do ? " or --order xyzw" : "");
}

/// Why `columns` do not look like a rotation; empty if they do.
std::string doubt_about(const Table& table, const Columns& columns, const ReadOptions& options) {
  const auto is_unit_row = [&](const Fields& row) { return has_unit_norm(row, columns, options); };
  const auto holds_codes = [&](const Fields& row) {
    return std::ranges::all_of(columns, [&](std::size_t column) {
      return parse_code(text_at(row, column), options.format).fault == NumberFault::none;
    });
  };
  if (mostly(table, is_unit_row)) return "";
  if (options.raw || !mostly(table, holds_codes)) {
    return "\nTheir norm is not 1, though: is a column missing?";
  }
  return fmt::format("\nThe numbers from line {} on look like integer codes: if so, add --raw.",
                     table.first_row_line);
}

std::string listed_names(const Header& header) {
  constexpr std::size_t most_names = 40;
  std::string text;
  for (std::size_t i = 0; i < std::min(header.names.size(), most_names); ++i) {
    text += (i == 0 ? "" : ", ") + excerpt(header.names[i]);
  }
  return header.names.size() > most_names ? text + ", ..." : text;
}

[[noreturn]] void refuse_unnamed(const Table& table, const std::vector<Columns>& runs,
                                 const ReadOptions& options) {
  std::string text = "no header names the columns";
  if (table.header.line > 0) {
    text = fmt::format("the names on line {} ({}) do not tell which columns are w, x, y and z",
                       table.header.line, listed_names(table.header));
  }
  if (runs.empty()) {
    throw Error(text +
                ", and no run of four holds numbers with a norm of 1. Give --columns W,X,Y,Z, "
                "as names or as numbers from 1");
  }
  text += runs.size() == 1 ? ", and the order is never guessed. Give"
                           : ", and several runs of four have a norm of 1. Give one of";
  for (std::size_t i = 0; i < std::min(runs.size(), most_suggestions); ++i) {
    text += both_orders(runs[i], runs.size() == 1);
  }
  throw Error(text + doubt_about(table, runs[0], options));
}

[[noreturn]] void refuse_several(const Header& header, const std::vector<NamedQuaternion>& found) {
  std::string text =
      fmt::format("the names on line {} allow more than one quaternion. Give one of", header.line);
  for (std::size_t i = 0; i < std::min(found.size(), most_suggestions); ++i) {
    const Columns& columns = found[i].columns;
    text +=
        found[i].naming == Naming::unsettled
            ? both_orders(columns, false)
            : fmt::format("\n  {}   for {}", as_option(columns), describe_columns(header, columns));
  }
  throw Error(text);
}

// Letters leave no doubt, so an --order against them is a slip. --columns alone is obeyed.
void check_against_names(const Header& header, const std::vector<NamedQuaternion>& found,
                         const Columns& chosen, const ReadOptions& options) {
  for (const auto& [columns, naming] : found) {
    if (naming != Naming::letters || columns == chosen || sorted(columns) != sorted(chosen)) {
      continue;
    }
    const std::string named = fmt::format("the header on line {}, where w, x, y, z are columns {}",
                                          header.line, describe_columns(header, columns));
    if (options.order) throw Error("--order contradicts " + named + ": leave it out");
    options.tell("warning: --columns overrules " + named);
  }
}

Columns listed_columns(const Table& table, const ReadOptions& options) {
  if (options.columns.size() != 4) {
    throw Error(fmt::format("--columns takes four columns, W,X,Y,Z, and was given {}",
                            options.columns.size()));
  }
  Columns columns{};
  for (std::size_t i = 0; i < 4; ++i) {
    columns.at(i) = find_column(table, options.columns[i], "--columns");
  }
  if (std::set(columns.begin(), columns.end()).size() < 4) {
    throw Error("--columns names one column twice");
  }
  return columns;
}

std::size_t column_by_number(const Table& table, const std::string& item, std::string_view option) {
  const std::size_t count = std::max(table.shape.filled, table.shape.total);
  std::size_t number = 0;
  std::from_chars(item.data(), item.data() + item.size(), number);
  if (number >= 1 && number <= count) return number - 1;
  throw Error(
      fmt::format("{} asks for column {}, but they count from 1 to {}", option, item, count));
}

[[noreturn]] void refuse_name(const Header& header, const std::string& item,
                              std::string_view option) {
  const std::string start = fmt::format("{} asks for '{}', but", option, excerpt(item));
  if (header.line == 0) throw Error(start + " there is no header: give a number from 1");
  std::vector<std::string> names;
  for (const std::string& name : header.names) names.push_back(excerpt(name));
  const auto nearest = nearest_choice(excerpt(item), names);
  throw Error(fmt::format("{} the header on line {} has: {}{}", start, header.line,
                          listed_names(header),
                          nearest ? fmt::format(". Did you mean '{}'?", *nearest) : ""));
}

}  // namespace

Columns choose_columns(const Table& table, const ReadOptions& options) {
  const auto found = find_quaternions(table.header);
  Columns chosen{};
  if (!options.columns.empty()) {
    chosen = scalar_first(listed_columns(table, options), options.order.value_or(Order::wxyz));
  } else if (found.size() > 1) {
    refuse_several(table.header, found);
  } else if (found.size() == 1 && found[0].naming != Naming::unsettled && !options.order) {
    chosen = found[0].columns;
  } else {
    const auto runs =
        found.empty() ? likely_columns(table, options) : std::vector{sorted(found[0].columns)};
    if (runs.size() != 1 || !options.order) refuse_unnamed(table, runs, options);
    chosen = scalar_first(runs[0], *options.order);
  }
  check_against_names(table.header, found, chosen, options);
  return chosen;
}

std::size_t find_column(const Table& table, const std::string& item, std::string_view option) {
  if (is_column_number(item)) return column_by_number(table, item, option);
  const auto found = columns_named(table.header, item);
  if (found.empty()) refuse_name(table.header, item, option);
  if (found.size() == 1) return found[0];
  throw Error(fmt::format("{} asks for '{}', which is both column {} and column {}: give a number",
                          option, excerpt(item), found[0] + 1, found[1] + 1));
}

std::string describe_column(const Header& header, std::size_t column) {
  const std::string name = header.name(column);
  return name.empty() ? std::to_string(column + 1)
                      : fmt::format("{} ({})", column + 1, excerpt(name));
}

std::string describe_columns(const Header& header, const Columns& columns) {
  std::vector<std::string> parts;
  for (const std::size_t column : columns) parts.push_back(describe_column(header, column));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace quatrot::logs
