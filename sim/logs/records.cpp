#include "sim/logs/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "quatrot/error.hpp"

namespace quatrot::logs {
namespace {

bool is_separator(char c) { return std::ranges::count(separators, c) > 0; }

enum class Quote : std::uint8_t { closed, open, stray };

// The separator is not known yet, so a quote opens a field after any of them.
Quote quote_after(std::string_view line, bool open) {
  for (std::size_t at = line.find('"'); at < line.size(); at = line.find('"', at + 1)) {
    const char next = at + 1 < line.size() ? line[at + 1] : ' ';
    if (!open) {
      open = at == 0 || is_separator(line[at - 1]);
    } else if (next == '"') {
      ++at;
    } else if (is_separator(next)) {
      open = false;
    } else {
      return Quote::stray;
    }
  }
  return open ? Quote::open : Quote::closed;
}

// A spreadsheet that did not split the rows saves each as one quoted cell.
void unwrap_single_cell(std::string& text) {
  if (!text.starts_with('"') || !text.ends_with('"')) return;
  Fields fields;
  if (split(text, ',', fields, Syntax::csv) == SplitFault::none && fields.size() == 1)
    text = fields[0].copy();
}

// A page of Markdown puts a fence around a table. Of Python's lists, "[]" becomes a blank line.
void unwrap_pasted(std::string& text) {
  if (text.starts_with("```")) return text.clear();
  const std::string_view row = without_brackets(text);
  if (row.size() < text.size() && row.find_first_of("()[]") == std::string_view::npos)
    text = std::string(row);
}

}  // namespace

std::string quote_limit_text() {
  return fmt::format("a quote is not closed within the limit of {} line breaks and {} MB",
                     max_joined_lines, max_line_bytes >> 20);
}

Records::Records(Source source, const std::string& encoding)
    : name_(source.name), decoder_(std::move(source), encoding) {}

bool Records::next(Record& record) {
  if (!ahead_.empty()) {
    record = std::move(ahead_.front());
    ahead_.pop_front();
  } else if (!read_line(record)) {
    return false;
  }
  if (quote_after(record.text, false) == Quote::open && !comment_text(record.text)) {
    join_quoted_lines(record);
  }
  unwrap_single_cell(record.text);
  unwrap_pasted(record.text);
  return true;
}

// Reads until the buffer holds a whole line, and returns its length.
std::size_t Records::find_line_end() {
  for (std::size_t length = 0;;) {
    if (after_return_ && start_ < buffer_.size()) {
      start_ += buffer_[start_] == '\n' ? 1 : 0;
      after_return_ = false;
    }
    const std::string_view rest = std::string_view(buffer_).substr(start_);
    while (length < rest.size() && rest[length] != '\n' && rest[length] != '\r') ++length;
    if (length > max_line_bytes) {
      throw Error(fmt::format("{}, line {}: the line is longer than the limit of {} MB", name_,
                              lines_ + 1, max_line_bytes >> 20));
    }
    if (length < rest.size()) return length;
    buffer_.erase(0, std::exchange(start_, 0));
    if (!decoder_.append(buffer_)) return length;
  }
}

bool Records::read_line(Record& record) {
  constexpr std::string_view byte_order_mark = "\uFEFF";
  constexpr char dos_end_of_file = '\x1A';
  const std::size_t length = find_line_end();
  std::string_view line = std::string_view(buffer_).substr(start_, length);
  start_ += length;
  record.ended = start_ < buffer_.size();
  if (record.ended) after_return_ = buffer_[start_++] == '\r';
  if (!record.ended && line.ends_with(dos_end_of_file)) line.remove_suffix(1);
  if (!record.ended && line.empty()) return false;
  // Files that were joined have a mark on later lines too.
  while (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
  record.text = line;
  record.original.clear();
  record.quote_over_limit = record.left_out = false;
  record.line = record.last_line = ++lines_;
  record.legacy = decoder_.repair(record.text);
  return true;
}

// A quote that does not close soon and cleanly joins nothing, so it spoils one row only.
void Records::join_quoted_lines(Record& record) {
  std::size_t bytes = record.text.size();
  std::size_t count = 0;
  for (Quote quote = Quote::open; quote != Quote::closed; ++count) {
    if (count == ahead_.size()) {
      Record more;
      if (!read_line(more)) return;
      ahead_.push_back(std::move(more));
    }
    bytes += ahead_[count].text.size();
    record.quote_over_limit = bytes > max_line_bytes || count == max_joined_lines;
    if (record.quote_over_limit) return;
    quote = quote_after(ahead_[count].text, true);
    if (quote == Quote::stray) return;
  }
  for (; count > 0; --count, ahead_.pop_front()) {
    record.text += '\n';
    record.text += ahead_.front().text;
    record.last_line = ahead_.front().line;
    record.ended = ahead_.front().ended;
    record.legacy |= ahead_.front().legacy;
  }
}

}  // namespace quatrot::logs
