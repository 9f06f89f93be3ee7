#include "sim/logs/header.hpp"

#include <algorithm>

namespace quatrot::logs {
namespace {

constexpr std::size_t most_parts_named = 32;

bool is_bracketed(std::string_view text) { return text.starts_with('[') || text.starts_with('('); }

bool is_unit(std::string_view text) {
  constexpr std::array<std::string_view, 23> words = {
      "a.u.",   "au",    "unitless", "dimensionless", "no_units",   "no units",
      "unit",   "units", "quat",     "quaternion",    "normalized", "local",
      "cal",    "real",  "float",    "double",        "float32",    "float64",
      "number", "hex",   "signed",   "unsigned",      "binary"};
  return is_bracketed(text) || text.find_first_not_of("-:") == std::string_view::npos ||
         std::ranges::count(words, lower_case(text)) > 0;
}

/// Names in aligned columns may hold single spaces, and a unit stays with its name.
std::string gaps_as_tabs(std::string_view text, std::size_t least_gap) {
  std::string result;
  while (!(text = trim(text)).empty()) {
    const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
    const std::size_t next = std::min(text.find_first_not_of(" \t", end), text.size());
    result += text.substr(0, end);
    const bool unit_follows = is_bracketed(text.substr(next)) && !is_bracketed(text);
    if (next < text.size()) result += next - end >= least_gap && !unit_follows ? '\t' : ' ';
    text.remove_prefix(next);
  }
  return result;
}

}  // namespace

std::vector<std::string> names_in(std::string_view text, char separator) {
  std::vector<std::string> names;
  for (const Field& field : fields_of(text, separator)) names.push_back(field.copy());
  return names;
}

std::vector<Header> header_readings(const Record& record) {
  std::vector<Header> readings;
  if (record.text.size() > max_header_bytes) return readings;
  const Line line = read_line(record.text, ' ');
  if (has_labelled_numbers(line) && !find_quaternions(label_names(line)).empty()) return readings;
  const auto add = [&](std::string_view text, char separator, char rows_by) {
    Header header{.line = record.line, .separator = rows_by, .names = names_in(text, separator)};
    const bool is_new = std::ranges::count(readings, header.names, &Header::names) == 0;
    if (header.names.size() >= 2 && is_new) readings.push_back(std::move(header));
  };
  const auto add_all = [&](std::string_view text) {
    for (const char separator : separators) add(text, separator, separator);
    for (const std::size_t gap : {1, 2}) add(gaps_as_tabs(text, gap), '\t', ' ');
  };
  const auto comment = comment_text(record.text);
  add_all(comment.value_or(record.text));
  // As in "# columns: t x y z qx qy qz qw".
  if (const auto colon = comment.value_or("").find(':'); comment && colon < comment->size()) {
    add_all(comment->substr(colon + 1));
  }
  return readings;
}

// A name is read as its cell is: "12:00 -> qx" over "12:00 -> 0.5", or "t qx" over "7 0.5".
Header token_names(const Header& header, const Line& model) {
  Header names{.line = header.line};
  for (const Token& token : model.tokens) {
    const auto cell = model.tokens_in(token.cell);
    std::string_view name =
        token.cell < header.names.size() ? std::string_view(header.names[token.cell]) : "";
    const auto place = static_cast<std::size_t>(&token - cell.data());
    if (!token.fills_cell && (cell.size() > 1 || !token.label.empty())) {
      const auto parts =
          cell.size() <= most_parts_named ? read_line(name, ' ').tokens : std::vector<Token>{};
      const bool is_alone =
          token.is_number && cell.size() <= most_parts_named && model.numbers_in(token.cell) == 1;
      if (!is_alone) {
        name = token.is_number && parts.size() == cell.size() ? parts[place].text : "";
      } else if (place < parts.size()) {
        name.remove_prefix(static_cast<std::size_t>(parts[place].text.data() - name.data()));
      }
    }
    names.names.emplace_back(name);
    if (token.cell < header.above.size()) {
      names.above.push_back(place == 0 ? header.above[token.cell] : "");
    }
  }
  return names;
}

// A label before several numbers names their group, not the first of them.
Header label_names(const Line& line) {
  const auto is_labelled = [&](std::size_t i) { return !line.label_of(i).empty(); };
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < line.tokens.size(); ++i) {
    if (line.tokens[i].is_number) numbers.push_back(i);
  }
  Header names{.names = std::vector<std::string>(line.tokens.size())};
  names.above = names.names;
  for (std::size_t n = 0; n < numbers.size(); ++n) {
    const std::size_t i = numbers[n];
    const bool ends_a_series = n > 1 && is_labelled(numbers[n - 1]) && is_labelled(numbers[n - 2]);
    if (n + 1 < numbers.size() && !is_labelled(numbers[n + 1]) && !ends_a_series) continue;
    names.names[i] = line.label_of(i);
    const bool has_heading = i > 0 && !line.tokens[i].label.empty() && is_word(line.tokens[i - 1]);
    if (has_heading) names.above[i] = line.tokens[i - 1].text;
  }
  return names;
}

bool has_labelled_numbers(const Line& line) {
  const auto is_labelled = [](const Token& t) { return t.is_number && !t.label.empty(); };
  return std::ranges::count_if(line.tokens, is_labelled) >= 3;
}

bool is_units_row(const Fields& fields) {
  const auto is_value = [](const Field& field) {
    return field.text.find_first_of("0123456789") == 0 && !field.text.starts_with("1/");
  };
  return std::ranges::count_if(fields, is_unit, &Field::text) >= 4 &&
         numeric_count(fields, Radix::real) == 0 && std::ranges::none_of(fields, is_value);
}

}  // namespace quatrot::logs
