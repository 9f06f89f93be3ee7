// The fields of the CSV that `run` writes.
#pragma once

#include <string>
#include <string_view>

#include "quatrot/code.hpp"

namespace quatrot::run {

/// Appends code / 2^frac with every digit, and no zero at the end.
void append_decimal(std::string& out, const Code& code, int frac);

/// Whether a spreadsheet would evaluate `text`.
bool is_formula(std::string_view text);

/// Appends `text` as one field: in quotes where RFC 4180 asks for them, and behind an apostrophe
/// if it is a formula.
void append_text(std::string& out, std::string_view text);

}  // namespace quatrot::run
