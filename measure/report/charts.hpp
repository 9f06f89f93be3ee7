// The charts of a report follow from what was swept and measured.
#pragma once

#include <string>
#include <vector>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

struct ChartSection {
  std::string title;
  std::string about;
  std::vector<std::string> charts{};  ///< Each is an SVG drawing.
  bool cut_short = false;             ///< There were too many charts, lines or bars to draw.
};

/// Chooses the charts from what was swept and measured. A section without any is left out.
std::vector<ChartSection> chart_sections(const Results& results);

}  // namespace quatrot::measure
