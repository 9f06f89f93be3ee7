// Measured blocks of the manual's pages are written as Markdown, and replaced in place.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "measure/report/tables.hpp"

namespace quatrot::results {

/// The first `text_columns` are aligned left, and the rest right.
std::string markdown_table(const measure::Grid& grid, std::size_t text_columns = 1);

/// Each is Markdown, under its name in a `measured` marker. One without a text stays as it is.
using Blocks = std::map<std::string, std::optional<std::string>>;

/// Replaces whatever stands between each `<!-- measured: NAME -->` and the next `<!-- end -->`
/// with the block of that name. Throws `Error` for an unknown name or a missing end.
std::string with_blocks(const std::string& page, const Blocks& blocks);

}  // namespace quatrot::results
