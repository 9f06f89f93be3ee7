#pragma once

#include "bench/results/survey.hpp"
#include "sim/sweep/report/svg.hpp"

namespace quatrot::results {

struct Page {
  sweep::Texts blocks;  ///< Markdown, by the names in docs/results.md and README.md.
  sweep::Texts plots;   ///< SVG, by file name.

  /// Keeps the plot, and returns the Markdown that shows it.
  std::string plot(const std::string& file, sweep::Plot drawing);
};

/// The tables are for `width`, and the series of widths goes up to twice that.
Page page_of(Survey& survey, int width);

}  // namespace quatrot::results
