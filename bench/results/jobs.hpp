// These tables give the size of the unit for each job, rate and part.
#pragma once

#include "bench/results/page.hpp"

namespace quatrot::results {

Writers job_tables();

}  // namespace quatrot::results
