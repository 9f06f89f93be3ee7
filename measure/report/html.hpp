// report.html shows the charts and the tables of a sweep.
#pragma once

#include <string>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

/// Returns one page that loads nothing else and runs no script.
std::string html_of(const Results& results);

}  // namespace quatrot::measure
