// The measured units become the tables and plots of the manual, which are written with this.
#pragma once

#include <functional>

#include "bench/results/markdown.hpp"
#include "bench/results/survey.hpp"
#include "measure/report/svg.hpp"

namespace quatrot::results {

using measure::Grid;
using Row = std::vector<std::string>;

struct Page {
  Survey& survey;
  measure::Texts plots{};  ///< Each is an SVG drawing, under its file name.

  /// Adds the unit's figures or options of these names.
  Row with_texts(Row row, const Unit& unit, const std::vector<std::string>& names);
  double ratio(const Unit& unit, const Unit& baseline, const std::string& name);
  /// Returns the clock in standard cells.
  double megahertz(const Unit& unit);
  [[nodiscard]] std::string axis_title(const std::string& figure) const;
  /// Keeps the plot, and returns the Markdown that shows it.
  std::string plot(const std::string& name, measure::Plot drawing);
};

/// Each writes the block of its name.
using Writers = std::map<std::string, std::function<std::string(Page&)>>;

inline std::string code(const std::string& text) { return "`" + text + "`"; }

}  // namespace quatrot::results
