// The fields of the rows that `run` writes.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "quatrot/code.hpp"

namespace quatrot::run {

/// Ends a row with each code / 2^frac: every digit of it, and no zero after them.
void append_decimals(std::string& out, std::span<const Code> codes, int frac);

/// Ends a row with each code as `width` bits of two's-complement hex, between spaces.
void append_hex(std::string& out, std::span<const Code> codes, int width);

/// Whether a spreadsheet would evaluate `text`.
bool is_formula(std::string_view text);

/// Appends `text` as one field: in quotes where RFC 4180 asks for them, and behind an apostrophe
/// if it is a formula.
void append_text(std::string& out, std::string_view text);

}  // namespace quatrot::run
