// A message about vectors that do not suit their format names a format that does.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot::logs {

/// Returns options such as "--vector-frac 8", which give the most fraction bits with which a vector
/// of this length fits however it is turned. It is empty if no format holds it.
std::string options_holding(double length, int width);

/// Returns the least --vector-out-width, up to `most`, that holds this length with so many fraction
/// bits. It is empty if none does.
std::string out_width_holding(double length, int frac, int most = max_width);

/// Returns the most fraction bits with which such a vector fits. It is negative if none do.
int frac_holding(double length, int width);

}  // namespace quatrot::logs
