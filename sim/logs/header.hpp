// Where a table's names come from: a header, or the labels in its rows.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "sim/logs/line.hpp"
#include "sim/logs/names.hpp"
#include "sim/logs/records.hpp"

namespace quatrot::logs {

inline constexpr std::size_t max_header_bytes = std::size_t{1} << 20;

std::vector<std::string> names_in(std::string_view text, char separator);

/// Returns the ways to read a record as a header.
std::vector<Header> header_readings(const Record& record);

/// Returns what `header` calls each token of `model`.
Header token_names(const Header& header, const Line& model);

/// Returns the name that its label gives to each token of `line`.
Header label_names(const Line& line);
bool has_labelled_numbers(const Line& line);

/// Whether a row under the header gives units or types.
bool is_units_row(const Fields& fields);

}  // namespace quatrot::logs
