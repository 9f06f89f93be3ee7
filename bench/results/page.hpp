// The measured units become the tables and plots of the manual.
#pragma once

#include <set>
#include <string>

#include "bench/results/markdown.hpp"
#include "bench/results/survey.hpp"

namespace quatrot::results {

struct Page {
  Blocks blocks;
  measure::Texts plots;  ///< Each is an SVG drawing, under its file name.
};

/// If `only` names any blocks, the others are left as they are, and nothing is measured for them.
Page page_of(Survey& survey, const std::set<std::string>& only = {});

}  // namespace quatrot::results
