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

std::string_view take_plain(std::string_view& rest, char separator) {
  const auto length =
      separator == ' '
          ? static_cast<std::size_t>(std::ranges::find_if(rest, is_blank) - rest.begin())
          : std::min(rest.find(separator), rest.size());
  const std::string_view text = rest.substr(0, length);
  rest.remove_prefix(length);
  return trim(text);
}

std::optional<std::string_view> take_quoted(std::string_view& rest, char separator) {
  std::size_t close = rest.find('"', 1);
  while (close < rest.size() && rest.substr(close).starts_with("\"\"")) {
    close = rest.find('"', close + 2);
  }
  if (close >= rest.size()) return std::nullopt;
  const std::string_view text = rest.substr(1, close - 1);
  rest.remove_prefix(close + 1);
  if (!take_plain(rest, separator).empty()) return std::nullopt;
  return trim(text);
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

SplitFault split(std::string_view record, char separator, Fields& fields) {
  fields.clear();
  for (;; record.remove_prefix(1)) {
    skip_padding(record, separator);
    if (record.empty() && separator == ' ') return SplitFault::none;
    if (fields.size() == max_columns) return SplitFault::too_many;
    if (!record.starts_with('"')) {
      fields.push_back({.text = take_plain(record, separator)});
    } else if (const auto text = take_quoted(record, separator)) {
      fields.push_back({.text = *text, .quoted = true});
    } else {
      return SplitFault::quote;
    }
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
  if (split(list, ',', fields) != SplitFault::none ||
      std::ranges::any_of(fields, [](const Field& field) { return field.text.empty(); })) {
    throw Error(fmt::format("'{}' is not a list of columns, such as time,2,3", excerpt(list)));
  }
  std::vector<std::string> items;
  for (const Field& field : fields) items.push_back(field.copy());
  return items;
}

}  // namespace quatrot::logs
