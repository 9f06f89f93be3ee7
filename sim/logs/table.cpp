#include "sim/logs/table.hpp"

#include <algorithm>
#include <iterator>

namespace quatrot::logs {
namespace {

constexpr std::size_t sample_rows = 50;
constexpr std::size_t longest_header = std::size_t{1} << 20;
constexpr std::size_t bytes_without_rows = std::size_t{32} << 10;

using Head = std::span<const Record>;

bool is_bracketed(std::string_view text) { return text.starts_with('[') || text.starts_with('('); }

bool is_unit(std::string_view text) {
  constexpr std::array<std::string_view, 19> words = {
      "a.u.",  "au",     "unitless",   "dimensionless", "no_units", "no units", "unit",
      "units", "quat",   "quaternion", "normalized",    "local",    "cal",      "real",
      "float", "double", "float32",    "float64",       "number"};
  return is_bracketed(text) || text.find_first_not_of("-:") == std::string_view::npos ||
         std::ranges::count(words, lower_case(text)) > 0;
}

Fields fields_of(std::string_view text, char separator) {
  Fields fields;
  split(text, separator, fields);
  return fields;
}

/// The separators by which a record is a row of four numbers or more.
std::vector<char> row_separators(const Record& record) {
  std::vector<char> found;
  if (comment_text(record.text)) return found;
  for (const char separator : separators) {
    if (numeric_count(fields_of(record.text, separator)) >= 4) found.push_back(separator);
  }
  return found;
}

bool is_row(const Record& record) { return !row_separators(record).empty(); }

std::size_t next_row(Head head, std::size_t from) {
  while (from < head.size() && !is_row(head[from])) ++from;
  return from;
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

std::vector<std::string> names_in(std::string_view text, char separator) {
  std::vector<std::string> names;
  for (const Field& field : fields_of(text, separator)) names.push_back(field.copy());
  return names;
}

Shape shape_of(const Fields& row) { return {.filled = filled_count(row), .total = row.size()}; }

bool is_colmap(const Header& header) {
  const std::vector<std::string> start = {"IMAGE_ID", "QW", "QX", "QY", "QZ", "TX", "TY", "TZ"};
  return header.names.size() == 10 && header.names[9] == "NAME" &&
         std::equal(start.begin(), start.end(), header.names.begin());
}

Fields cells_of(const Header& header) {
  Fields cells;
  for (const std::string& name : header.names) cells.push_back({.text = name});
  return cells;
}

Shape shape_of(const Header& header) {
  Shape shape = shape_of(cells_of(header));
  shape.open_ended = is_colmap(header);  // An image's name may hold spaces.
  return shape;
}

Shape commonest_shape(const std::vector<Fields>& sample) {
  Shape best;
  std::ptrdiff_t most = 0;
  for (const Fields& row : sample) {
    const auto alike = std::ranges::count(sample, filled_count(row), filled_count);
    if (alike > most) best = shape_of(row);
    most = std::max(most, alike);
  }
  return best;
}

/// A record that may be the header, read in one way.
struct Candidate {
  Header header;
  std::size_t index = 0;
  bool commented = false;
  bool names_columns = false;  ///< Those of a quaternion, or those that were asked for.
};

using Candidates = std::vector<Candidate>;

bool by_number(const ReadOptions& options) {
  return !options.columns.empty() && std::ranges::all_of(options.columns, is_column_number);
}

bool names_columns(const Header& header, const ReadOptions& options) {
  const auto is_there = [&](const std::string& item) {
    return is_column_number(item) || !columns_named(header, item).empty();
  };
  const bool by_name = !options.columns.empty() && !by_number(options);
  return (by_name && std::ranges::all_of(options.columns, is_there)) ||
         !find_quaternions(header).empty();
}

Candidates candidates_at(Head head, std::size_t index, const ReadOptions& options) {
  Candidates candidates;
  for (Header& header : header_readings(head[index])) {
    if (index > 0) {
      const std::string& text = head[index - 1].text;
      header.above = names_in(comment_text(text).value_or(text), header.separator);
      if (header.above.size() != header.names.size()) header.above.clear();
    }
    const bool named = names_columns(header, options);
    candidates.push_back({.header = std::move(header),
                          .index = index,
                          .commented = comment_text(head[index].text).has_value(),
                          .names_columns = named});
  }
  return candidates;
}

bool is_plainly_header(const Candidate& candidate) {
  return candidate.names_columns && !candidate.commented;
}

/// pandas calls unnamed columns 0, 1, 2 and so on.
bool counts_columns(const std::vector<std::string>& names, const ReadOptions& options) {
  const std::size_t first = !names.empty() && !is_numeric(names[0]) ? 1 : 0;
  const bool could_be_a_row = options.raw || options.format.width - options.format.frac > 2;
  if (names.size() < first + 4 || (could_be_a_row && !names[0].empty())) return false;
  for (std::size_t i = first; i < names.size(); ++i) {
    if (names[i] != std::to_string(i - first)) return false;
  }
  return true;
}

// A preamble may hold rows of numbers too, so the table starts under a header if there is one.
std::size_t find_first_row(Head head, const ReadOptions& options) {
  const std::size_t first = next_row(head, 0);
  for (std::size_t index = 0; index < head.size(); ++index) {
    if (is_row(head[index]) || comment_text(head[index].text)) continue;
    if (std::ranges::none_of(candidates_at(head, index, options), is_plainly_header)) continue;
    const std::size_t row = next_row(head, index);
    return row < head.size() ? row : first;
  }
  if (first == head.size()) return first;
  const auto cells = names_in(head[first].text, row_separators(head[first]).front());
  return counts_columns(cells, options) ? next_row(head, first + 1) : first;
}

/// Names are slow to study, so a file without a row of numbers is given up on early.
Head worth_searching(Head head) {
  if (next_row(head, 0) < head.size()) return head;
  std::size_t count = 0;
  for (std::size_t bytes = 0; count < head.size() && bytes < bytes_without_rows; ++count) {
    bytes += head[count].text.size();
  }
  return head.first(count);
}

Table rows_from(Head rows, char separator) {
  Table table{.separator = separator, .first_row_line = rows.empty() ? 0 : rows[0].line};
  for (const Record& record : rows) {
    if (table.sample.size() == sample_rows) break;
    Fields fields = fields_of(record.text, separator);
    if (comment_text(record.text) || numeric_count(fields) < 4) continue;
    table.sample.push_back(std::move(fields));
  }
  table.shape = commonest_shape(table.sample);
  return table;
}

Candidates those_that_fit(Candidates candidates, const Table& table) {
  std::erase_if(candidates, [&](const Candidate& candidate) {
    const Shape shape = shape_of(candidate.header);
    return std::ranges::none_of(table.sample, [&](const Fields& row) { return shape.fits(row); });
  });
  return candidates;
}

/// The first reading of the last record that passes `test`.
template <class Test>
const Candidate* last_that(const Candidates& candidates, Test test) {
  const Candidate* last = nullptr;
  for (const Candidate& candidate : candidates) {
    if (test(candidate) && (last == nullptr || candidate.index > last->index)) last = &candidate;
  }
  return last;
}

bool is_text(const Candidate& candidate, const ReadOptions& options) {
  const auto& names = candidate.header.names;
  if (counts_columns(names, options)) return true;
  return std::ranges::none_of(names, is_numeric) && !is_units_row(cells_of(candidate.header));
}

/// A comment is the header only if no other comment, and no header below, says otherwise.
const Candidate* commented_header(const Candidates& fitting, const ReadOptions& options) {
  const Candidate* last = last_that(fitting, [](const Candidate& c) { return c.names_columns; });
  if (last == nullptr) return nullptr;
  const auto found = find_quaternions(last->header);
  const auto contradicts = [&](const Candidate& other) {
    if (!other.commented) return other.index > last->index && is_text(other, options);
    return other.index != last->index && other.names_columns &&
           find_quaternions(other.header) != found;
  };
  return std::ranges::any_of(fitting, contradicts) ? nullptr : last;
}

/// With no header that both fits the rows and names a quaternion, the next best.
const Candidate* weaker_header(const Candidates& all, const Candidates& fitting, bool has_rows,
                               const ReadOptions& options) {
  for (const Candidate& candidate : fitting) {
    if (!candidate.commented && is_text(candidate, options)) return &candidate;
  }
  // Each row will be refused for its length, which tells more than "no header" would.
  const Candidate* misfit = last_that(
      all, [&](const Candidate& c) { return c.names_columns && !(c.commented && has_rows); });
  if (misfit != nullptr && !(by_number(options) && has_rows)) return misfit;
  return last_that(fitting, [&](const Candidate& c) {
    return c.commented && !c.names_columns && is_text(c, options);
  });
}

/// Whether a record above the first good row is a damaged row, not a title.
bool is_like_a_row(const Record& record, const Table& table) {
  if (comment_text(record.text)) return false;
  const Fields fields = fields_of(record.text, table.separator);
  const std::size_t numbers = numeric_count(fields);
  const bool full = filled_count(fields) >= table.shape.filled;
  if (table.header.line == 0) return 2 * numbers > filled_count(fields) || (full && numbers > 0);
  return !table.sample.empty() && table.shape.fits(fields) &&
         numbers == numeric_count(table.sample[0]);
}

Table finish(Table table, Head head, const Candidate* header) {
  std::size_t end = head.size();
  if (header != nullptr) {
    table.header = header->header;
    table.shape = shape_of(table.header);
    table.colmap = is_colmap(table.header);
    if (table.sample.empty()) table.separator = table.header.separator;
    end = header->index;
  }
  while (table.first_record < end && !is_like_a_row(head[table.first_record], table)) {
    ++table.first_record;
  }
  if (header != nullptr && table.first_record == end) ++table.first_record;
  return table;
}

}  // namespace

bool Shape::fits(const Fields& row) const {
  return row.size() >= filled && (open_ended || row.size() == total || filled_count(row) <= filled);
}

Table find_table(Head head, const ReadOptions& options) {
  head = worth_searching(head);
  const std::size_t first_row = find_first_row(head, options);
  Candidates all;
  for (std::size_t index = 0; index < first_row; ++index) {
    std::ranges::move(candidates_at(head, index, options), std::back_inserter(all));
  }
  const Head rows = head.subspan(first_row);
  const std::vector<char> possible = rows.empty() ? std::vector{','} : row_separators(rows[0]);
  for (const char separator : possible) {
    Table table = rows_from(rows, separator);
    const Candidates fitting = those_that_fit(all, table);
    const Candidate* header = last_that(fitting, is_plainly_header);
    if (header == nullptr) header = commented_header(fitting, options);
    if (header != nullptr) return finish(std::move(table), head, header);
  }
  Table table = rows_from(rows, possible.front());
  const Candidates fitting = those_that_fit(all, table);
  return finish(std::move(table), head, weaker_header(all, fitting, !rows.empty(), options));
}

std::vector<Header> header_readings(const Record& record) {
  std::vector<Header> readings;
  if (record.text.size() > longest_header) return readings;
  const auto add = [&](std::string_view text, char separator, char rows_by) {
    Header header{.line = record.line, .separator = rows_by, .names = names_in(text, separator)};
    const bool is_new = std::ranges::count(readings, header.names, &Header::names) == 0;
    if (header.names.size() >= 4 && is_new) readings.push_back(std::move(header));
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

bool is_units_row(const Fields& fields) {
  const auto is_value = [](const Field& field) {
    return field.text.find_first_of("0123456789") == 0 && !field.text.starts_with("1/");
  };
  return std::ranges::count_if(fields, is_unit, &Field::text) >= 4 && numeric_count(fields) == 0 &&
         std::ranges::none_of(fields, is_value);
}

}  // namespace quatrot::logs
