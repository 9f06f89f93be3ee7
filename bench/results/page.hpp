#pragma once

#include "bench/results/survey.hpp"

namespace quatrot::results {

struct Page {
  sweep::Texts blocks;  ///< Markdown, by the names in the documents' `measured` markers.
  sweep::Texts plots;   ///< SVG, by file name.
};

Page page_of(Survey& survey);

}  // namespace quatrot::results
