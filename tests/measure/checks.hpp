// What the tests of the measurements share.
#pragma once

#include <functional>

#include "measure/sweep/results.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::measure {

using test::contains;
using test::error_of;

/// The figures are made up, and `plain` has twice the area of the others.
Results invented_results(const Texts& lists);

/// Puts the nextpnr for ECP5 that scripts/setup.sh installs on PATH. Skips the case if there is
/// none.
bool has_ecp5_router();

/// Splits the default library as ASAP7 is shipped: the inverters and buffers are apart from the
/// other cells, and the first file is gzipped.
void write_library_in_parts(const std::filesystem::path& drivers,
                            const std::filesystem::path& rest);

}  // namespace quatrot::measure
