// Chooses the charts of a report from what was swept and what was measured.
#pragma once

#include <string>
#include <vector>

#include "sim/sweep/results.hpp"

namespace quatrot::sweep {

struct ChartSection {
  std::string title;
  std::string about;
  std::vector<std::string> charts{};  ///< SVG
  bool cut_short = false;             ///< There were too many charts, lines or bars to draw.
};

/// Only the sections that have a chart.
std::vector<ChartSection> chart_sections(std::vector<Point> points);

}  // namespace quatrot::sweep
