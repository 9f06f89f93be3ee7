// The measured units become the tables and plots of the manual.
#pragma once

#include "bench/results/survey.hpp"

namespace quatrot::results {

struct Page {
  measure::Texts blocks;  ///< Each is Markdown, under its name in a `measured` marker.
  measure::Texts plots;   ///< Each is an SVG drawing, under its file name.
};

Page page_of(Survey& survey);

}  // namespace quatrot::results
