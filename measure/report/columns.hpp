// The figures and the options of a sweep have names and texts for people.
#pragma once

#include <string>
#include <vector>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

struct Column {
  std::string name;  ///< results.csv and results.json use it.
  std::string title;
  bool on_terminal = false;
};

/// The order is that of the tables that people read. results.csv has its own.
const std::vector<Column>& figure_columns();

/// Returns the figure's title with its unit. That of an area depends on `library`, which starts
/// with the name of the cell library.
std::string title_of(const std::string& figure, const std::string& library);

/// Writes a number for people, such as "239,890", "0.486" or "1.2e-05".
std::string readable(double value);

/// Returns whether any point has the figure.
bool has_figure(const std::vector<Point>& points, const std::string& figure);

/// Returns an empty text if the figure was not measured.
std::string figure_text(const Point& point, const std::string& figure);

bool is_serial(const Point& point);

/// Returns an option's value for people, or an empty text if it means nothing for this unit.
std::string shown_value(const Point& point, const std::string& option);

/// Returns the options whose value differs among the points that were not skipped, leaving
/// out any that only follow others.
std::vector<std::string> swept_options(const std::vector<Point>& points);

/// Tells a point from others by `options`: "direct, stages 3".
std::string label_of(const Point& point, const std::vector<std::string>& options);

}  // namespace quatrot::measure
