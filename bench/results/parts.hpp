#pragma once

#include "bench/results/page.hpp"

namespace quatrot::results {

/// The tables whose rows are commands: those of the FPGAs, of rtl/, and of docs/choosing.md.
void add_parts(Page& page, Survey& survey, int width);

}  // namespace quatrot::results
