#pragma once

#include <string>

#include "sim/sweep/report/tables.hpp"

namespace quatrot::results {

/// The first `text_columns` are aligned left, and the rest right.
std::string markdown_table(const sweep::Grid& grid, std::size_t text_columns = 1);

/// Replaces whatever stands between each `<!-- measured: NAME -->` and the next `<!-- end -->`
/// with the block of that name. Throws `Error` for an unknown name or a missing end.
std::string with_blocks(const std::string& page, const sweep::Texts& blocks);

}  // namespace quatrot::results
