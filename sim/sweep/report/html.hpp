#pragma once

#include <string>

#include "sim/sweep/results.hpp"

namespace quatrot::sweep {

/// One page that loads nothing else and runs no script.
std::string html_of(const Results& results);

}  // namespace quatrot::sweep
