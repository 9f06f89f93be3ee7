// The figures of a sweep in words: their names, and the tables that show them.
#pragma once

#include <string>
#include <vector>

#include "sim/sweep/results.hpp"

namespace quatrot::sweep {

struct Column {
  std::string name;  ///< In results.csv and results.json.
  std::string title;
  bool on_terminal = false;
};

/// In the order of the tables that people read. results.csv has its own.
const std::vector<Column>& figure_columns();

const std::string& title_of(const std::string& figure);

/// For people: "239,890", "0.486", "1.2e-05".
std::string readable(double value);

/// Whether any point has it.
bool has_figure(const std::vector<Point>& points, const std::string& figure);

/// Empty if it was not measured.
std::string figure_text(const Point& point, const std::string& figure);

/// An option's value, but empty for a format that only follows the width.
std::string swept_value(const Point& point, const std::string& option);

/// The options whose `swept_value` differs among the points that were not skipped, leaving out any
/// that only follow others.
std::vector<std::string> swept_options(const std::vector<Point>& points);

/// Tells a point from others by `options`: "direct, stages 3".
std::string label_of(const Point& point, const std::vector<std::string>& options);

/// Cells as text. The first row is the heading.
using Grid = std::vector<std::vector<std::string>>;

/// Masks control characters, which stored results may hold and a terminal would obey.
std::string printable(std::string text);

/// The options that tell the points apart, or the width and architecture of a lone unit. Part of a
/// sweep cannot tell which were swept, so it has all that were named. A latency that was left to
/// the generator comes last.
std::vector<std::string> leading_options(const Results& results);

/// The columns that some point has a figure for.
std::vector<Column> measured_columns(const std::vector<Point>& points);

/// A row for each point that was not skipped, under the names of `options` and `columns`.
Grid grid_of(const std::vector<Point>& points, const std::vector<std::string>& options,
             const std::vector<Column>& columns);

/// One line for each point that was skipped or failed, with the reason and the log.
std::vector<std::string> remarks_on(const std::vector<Point>& points);

/// A row for each point, and the same columns for every sweep.
std::string csv_of(const Results& results);

/// The main figures in aligned columns, folded to 80 characters, and then the remarks.
std::string terminal_table(const Results& results);

}  // namespace quatrot::sweep
