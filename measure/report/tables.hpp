// The points of a sweep are laid out as tables: for the terminal, the page and results.csv.
#pragma once

#include <string>
#include <vector>

#include "measure/report/columns.hpp"
#include "measure/sweep/results.hpp"

namespace quatrot::measure {

/// A grid holds cells as text. The first row is the heading.
using Grid = std::vector<std::vector<std::string>>;

/// Masks control characters, which stored results may hold and a terminal would obey.
std::string printable(std::string text);

/// Returns the options that tell the points apart, or the width and architecture of a lone unit.
/// Part of a sweep cannot tell which were swept, so it has all that were named. A latency that was
/// left to the generator comes last.
std::vector<std::string> leading_options(const Results& results);

/// Returns the columns that some point has a figure for.
std::vector<Column> measured_columns(const std::vector<Point>& points);

/// Returns a row for each point that was not skipped, under the names of `options` and `columns`.
Grid grid_of(const std::vector<Point>& points, const std::vector<std::string>& options,
             const std::vector<Column>& columns);

/// Splits a grid into tables of about `width` characters. Each has the `leading` columns, and the
/// last.
std::vector<Grid> folded(const Grid& grid, std::size_t leading, std::size_t width);

/// Returns one line for each point that was skipped, went wrong or missed its clock, with the
/// reason and the log.
std::vector<std::string> remarks_on(const std::vector<Point>& points);

/// The file has a row for each point, and the same columns for every sweep.
std::string csv_of(const Results& results);

/// Returns the main figures in aligned columns, folded to 80 characters, and then the remarks.
std::string terminal_table(const Results& results);

}  // namespace quatrot::measure
