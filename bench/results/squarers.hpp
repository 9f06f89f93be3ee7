// These tables compare the paper's squarers with multipliers.
#pragma once

#include "bench/results/page.hpp"

namespace quatrot::results {

Writers squarer_tables();

}  // namespace quatrot::results
