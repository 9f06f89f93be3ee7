#include "sim/logs/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "quatrot/error.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::logs {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

void skip_padding(std::string_view& rest, char separator) {
  while (!rest.empty() && is_blank(rest[0]) && (separator != '\t' || rest[0] == ' ')) {
    rest.remove_prefix(1);
  }
}

/// Returns the end of the quote that opens at `open`, or else the size of `text`.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t close = text.find('"', open + 1);
  while (close < text.size() && text.substr(close).starts_with("\"\"")) {
    close = text.find('"', close + 2);
  }
  return std::min(close, text.size());
}

std::size_t cell_end(std::string_view rest, std::size_t from, char separator) {
  if (separator != ' ') return std::min(rest.find(separator, from), rest.size());
  return std::find_if(rest.begin() + from, rest.end(), is_blank) - rest.begin();
}

/// Finds the end of a cell that has quoted text after a timestamp or a bracket.
std::size_t end_past_quote(std::string_view rest, char separator) {
  const std::size_t end = cell_end(rest, 0, separator);
  const std::size_t open = rest.substr(0, end).find('"', 1);
  if (open >= end || std::string_view(" ([").find(rest[open - 1]) == std::string_view::npos)
    return end;
  const std::size_t after = closing_quote(rest, open) + 1;
  const bool closes = after == rest.size() || rest.find_first_of(" \t,;|)]", after) == after;
  return closes ? cell_end(rest, after, separator) : end;
}

// #N/A, #DIV/0!, #NAME? and their translations are cells, and so is the #### of a narrow column.
bool starts_with_cell_error(std::string_view record) {
  const std::size_t end = record.find_first_of(",;\t");
  const std::string_view cell = record.substr(0, end);
  if (cell == "#N/A" || cell == "#NV") return true;
  if (end == std::string_view::npos || cell.find(' ') != std::string_view::npos) return false;
  if (cell.ends_with('!') || cell.ends_with('?')) return true;
  return cell.size() > 2 && cell.find_first_not_of('#') == std::string_view::npos &&
         record.find_first_of("0123456789") != std::string_view::npos;
}

}  // namespace

std::string Field::copy() const {
  std::string result;
  for (std::size_t i = 0; i < text.size(); i += quoted && text[i] == '"' ? 2 : 1) result += text[i];
  return result;
}

std::string_view without_brackets(std::string_view row) {
  if (!(row.starts_with('(') && row.ends_with(')')) &&
      !(row.starts_with('[') && row.ends_with(']'))) {
    return row;
  }
  int depth = 0;
  for (std::size_t at = 1; at + 1 < row.size(); ++at) {
    if (row[at] == '"' && closing_quote(row, at) < row.size()) at = closing_quote(row, at);
    depth += row[at] == row.front() ? 1 : row[at] == row.back() ? -1 : 0;
    if (depth < 0) return row;
  }
  return row.substr(1, row.size() - 2);
}

SplitFault split(std::string_view record, char separator, Fields& fields, Syntax syntax) {
  fields.clear();
  if (syntax == Syntax::log) record = without_brackets(record);
  const bool may_quote_later = syntax == Syntax::log && record.find('"') < record.size();
  for (;; record.remove_prefix(1)) {
    skip_padding(record, separator);
    if (record.empty() && separator == ' ') return SplitFault::none;
    if (fields.size() == max_columns) return SplitFault::too_many;
    std::size_t end = 0;
    if (record.starts_with('"')) {
      const std::size_t close = closing_quote(record, 0);
      if (close == record.size()) return SplitFault::quote;
      end = cell_end(record, close + 1, separator);
      const std::string_view tail = trim(record.substr(close + 1, end - close - 1));
      const bool ends_a_tuple =
          syntax == Syntax::log && end == record.size() && (tail == ")" || tail == "]");
      if (!tail.empty() && !ends_a_tuple) return SplitFault::quote;
      fields.push_back({.text = trim(record.substr(1, close - 1)), .quoted = true});
    } else {
      end = may_quote_later ? end_past_quote(record, separator) : cell_end(record, 0, separator);
      fields.push_back({.text = trim(record.substr(0, end))});
    }
    record.remove_prefix(end);
    if (record.empty()) return SplitFault::none;
  }
}

Fields fields_of(std::string_view text, char separator) {
  Fields fields;
  split(text, separator, fields);
  return fields;
}

std::size_t filled_count(const Fields& fields) {
  std::size_t count = fields.size();
  while (count > 0 && fields[count - 1].text.empty()) --count;
  return count;
}

std::size_t numeric_count(const Fields& fields, Radix radix) {
  const auto is_number = [&](const Field& field) { return is_numeric(field.text, radix); };
  return static_cast<std::size_t>(std::ranges::count_if(fields, is_number));
}

std::string_view trim(std::string_view text) {
  // No-break and zero-width spaces come with text that was pasted from a page.
  constexpr std::array<std::string_view, 6> spaces = {" ",      "\t",     "\u00A0",
                                                      "\u202F", "\u200B", "\u3000"};
  const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
  while (!text.empty() && !(is_visible(text.front()) && is_visible(text.back()))) {
    const std::size_t before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    if (text.size() == before) break;
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::optional<std::string_view> comment_text(std::string_view record) {
  skip_padding(record, '\t');
  const bool marked = record.starts_with('#') || record.starts_with('%');
  if (!(marked || record.starts_with("//")) || starts_with_cell_error(record)) return std::nullopt;
  return record.substr(std::min(record.find_first_not_of(record[0]), record.size()));
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t most = 60;
  std::string shown;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues_character = (byte & 0xC0) == 0x80;
    if (shown.size() >= most && !continues_character) return shown + "...";
    shown += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return shown;
}

std::vector<std::string> split_list(std::string_view list) {
  Fields fields;
  if (split(list, ',', fields, Syntax::csv) != SplitFault::none ||
      std::ranges::any_of(fields, [](const Field& field) { return field.text.empty(); })) {
    throw Error(fmt::format("'{}' is not a list of columns, such as time,2,3", excerpt(list)));
  }
  std::vector<std::string> items;
  for (const Field& field : fields) items.push_back(field.copy());
  return items;
}

}  // namespace quatrot::logs
