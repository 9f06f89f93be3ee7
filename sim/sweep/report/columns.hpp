// The names of a sweep's figures, and how points and numbers are put into words.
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

}  // namespace quatrot::sweep
