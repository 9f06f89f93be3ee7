// The part of docs/results.md that compares units at one clock.
#pragma once

#include "bench/results/page.hpp"

namespace quatrot::results {

/// Adds the blocks `headline`, `clocked` and `clock`, and their plots.
void add_clocked(Page& page, Survey& survey, int width);

}  // namespace quatrot::results
