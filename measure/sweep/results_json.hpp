// Results and finished steps are stored as JSON.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "measure/sweep/results.hpp"

namespace quatrot::measure {

/// Every release must read every earlier version of results.json; the tests keep a file of each.
inline constexpr int results_format_version = 1;

std::string json_of(const Results& results);

/// Throws an `Error` that names `source`, for a damaged file or one of a later version.
Results parse_results(std::string_view text, const std::string& source);

std::string json_of(const Figures& figures);

/// Returns nothing if the text is damaged.
std::optional<Figures> parse_figures(std::string_view text);

}  // namespace quatrot::measure
