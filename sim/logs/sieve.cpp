#include "sim/logs/sieve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "sim/logs/line.hpp"
#include "sim/logs/records.hpp"

namespace quatrot::logs {
namespace {

/// Turns a packed word into a tuple, from its highest bits down. Anything else stays as it is.
std::string unpacked(std::string_view word, const ReadOptions& options) {
  const std::string digits = bare_hex(word);
  const auto width = static_cast<std::size_t>(options.format.width);
  if (digits.size() != hex_digits(options.components(), options.format)) return std::string(word);
  std::string bits;
  for (const char digit : digits) {
    bits += fmt::format("{:04b}", std::stoi(std::string{digit}, nullptr, 16));
  }
  const std::size_t spare = bits.size() - options.components() * width;
  if (bits.find('1') < spare) return std::string(word);
  std::string tuple;
  for (std::size_t at = spare; at < bits.size(); at += width) {
    std::uint64_t code = 0;
    std::from_chars(&bits[at], &bits[at + width], code, 2);
    tuple += fmt::format("{}{:x}", at == spare ? '(' : ' ', code);
  }
  return tuple + ')';
}

std::string with_words_unpacked(const Line& line, const ReadOptions& options) {
  std::string text;
  const char* copied = line.text.data();
  for (const Token& token : line.tokens) {
    if (!token.is_number) continue;
    text.append(copied, token.text.data()) += unpacked(token.text, options);
    copied = token.text.data() + token.text.size();
  }
  return text.append(copied, line.text.data() + line.text.size());
}

}  // namespace

bool Sieve::pass(Record& record) {
  record.left_out |= record.text.find(options_.match) == std::string::npos;
  if (options_.radix != Radix::hex || record.left_out) return true;
  if (!in_comment_ && comment_text(record.text)) return true;
  record.original = record.text = without_comments(record.text);
  if (record.text.empty()) return true;
  const bool has_quotes = record.text.find('"') != std::string::npos;
  const Line line = read_line(
      record.text, has_quotes ? likely_separator(record.text, Radix::hex) : ' ', Radix::hex);
  if (line.numbers() > 0 && !std::exchange(met_a_code_, true)) {
    const std::size_t digits =
        is_unknown(line.text) ? line.text.size() : bare_hex(line.text).size();
    one_code_a_line_ = digits > 0 && digits <= hex_digits(1, options_.format);
  }
  if (!one_code_a_line_) {
    if (line.numbers() < 4) record.text = with_words_unpacked(line, options_);
    return true;
  }
  if (held_lines_++ == 0) held_ = {.text = "", .line = record.line, .last_line = record.line};
  held_.text += (held_lines_ == 1 ? "" : " ") + record.text;
  held_.original += (held_lines_ == 1 ? "" : "\n") + record.text;
  held_.ended = record.ended;
  return held_lines_ == options_.components() && flush(record);
}

bool Sieve::flush(Record& record) {
  if (std::exchange(held_lines_, 0) == 0) return false;
  record = std::exchange(held_, {});
  return true;
}

std::string Sieve::without_comments(std::string_view text) {
  std::string kept;
  while (!text.empty() && (in_comment_ || !text.starts_with("//"))) {
    const bool turns = text.starts_with(in_comment_ ? "*/" : "/*");
    if (!in_comment_) kept += turns ? ' ' : text[0];
    in_comment_ = in_comment_ != turns;
    text.remove_prefix(turns ? 2 : 1);
  }
  if (trim(kept).starts_with('@')) kept.erase(0, kept.find_first_of(" \t", kept.find('@')));
  return std::string(trim(kept));
}

bool is_worth_keeping(const Record& record) {
  return !trim(record.text).empty() && (!record.left_out || record.line <= last_line_for_a_header);
}

}  // namespace quatrot::logs
