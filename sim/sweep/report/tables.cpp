#include "sim/sweep/report/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/spec/options.hpp"

namespace quatrot::sweep {
namespace {

const std::string& status_of(const Point& point) {
  return status_names()[static_cast<std::size_t>(point.status)];
}

// A spreadsheet would run text that starts like a formula, quoted or not.
std::string csv_text(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

// Some options go last, so that scripts may go on counting the columns of the first release.
std::vector<std::string> csv_options(bool last) {
  std::vector<std::string> names;
  for (const auto& option : unit_options()) {
    if (option.unlisted.empty() != last) names.push_back(option.name);
  }
  return names;
}

std::vector<std::string> csv_row(const Point& point) {
  std::vector<std::string> row;
  for (const auto& option : csv_options(false))
    row.push_back(csv_text(text_of(point.options, option)));
  for (const auto& column : figure_columns()) {
    const auto value = point.figure(column.name);
    row.push_back(value ? fmt::format("{:.9g}", *value) : "");
  }
  row.push_back(status_of(point));
  row.push_back(point.reason.empty() ? "" : csv_text(status_of(point) + ": " + point.reason));
  for (const auto& option : csv_options(true))
    row.push_back(csv_text(text_of(point.options, option)));
  return row;
}

// Stored results may hold anything, and a terminal obeys control characters.
std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return text;
}

std::string aligned(const Grid& grid) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const auto& row : grid) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : grid) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text +=
          fmt::format("{:>{}}{}", printable(row[i]), widths[i], i + 1 < row.size() ? "  " : "\n");
    }
  }
  return text;
}

}  // namespace

std::vector<std::string> leading_options(const Results& results) {
  auto options = swept_options(results.points);
  if (!results.points.empty() && !missing_shards(results).empty()) {
    options.clear();
    for (const auto& option : unit_options()) {
      if (results.points[0].given.contains(option.name)) options.push_back(option.name);
    }
  }
  return options.empty() ? std::vector<std::string>{"width", "arch"} : options;
}

std::vector<Column> measured_columns(const std::vector<Point>& points) {
  std::vector<Column> columns = figure_columns();
  std::erase_if(columns, [&](const Column& column) {
    return std::all_of(points.begin(), points.end(),
                       [&](const Point& point) { return figure_text(point, column.name).empty(); });
  });
  return columns;
}

Grid grid_of(const std::vector<Point>& points, const std::vector<std::string>& options,
             const std::vector<Column>& columns) {
  Grid grid = {options};
  for (const auto& column : columns) grid[0].push_back(column.name);
  grid[0].emplace_back("status");
  for (const auto& point : points) {
    if (point.status == Status::skipped) continue;
    auto& row = grid.emplace_back();
    for (const auto& option : options) row.push_back(text_of(point.options, option));
    for (const auto& column : columns) row.push_back(figure_text(point, column.name));
    row.push_back(status_of(point));
  }
  return grid;
}

std::vector<std::string> remarks_on(const std::vector<Point>& points) {
  std::vector<std::string> remarks;
  for (const auto& point : points) {
    if (point.status == Status::ok) continue;
    remarks.push_back(fmt::format("{} ({}): {}{}", status_of(point), arguments_text(point),
                                  point.reason, point.log.empty() ? "" : "; see " + point.log));
  }
  return remarks;
}

std::string csv_of(const Results& results) {
  std::string text;
  for (const auto& option : csv_options(false)) text += option + ",";
  for (const auto& column : figure_columns()) text += column.name + ",";
  text += fmt::format("status,reason,{}\n", fmt::join(csv_options(true), ","));
  for (const auto& point : results.points)
    text += fmt::format("{}\n", fmt::join(csv_row(point), ","));
  return text;
}

std::string terminal_table(const Results& results) {
  const bool shares =
      std::any_of(results.points.begin(), results.points.end(),
                  [](const Point& point) { return point.figure("clocks_per_result") > 1; });
  auto columns = measured_columns(results.points);
  std::erase_if(columns, [&](const Column& column) {
    return !column.on_terminal && !(shares && column.name == "clocks_per_result");
  });
  std::string text = aligned(grid_of(results.points, leading_options(results), columns));
  for (const auto& remark : remarks_on(results.points)) text += printable(remark) + "\n";
  return text;
}

}  // namespace quatrot::sweep
