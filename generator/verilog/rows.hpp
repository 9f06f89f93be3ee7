#pragma once

#include <string>

namespace quatrot {

/// Writes the module for the rows of a square or a product whose widths are parameters.
std::string rows_module(bool of_square);

}  // namespace quatrot
