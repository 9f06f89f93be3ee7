#include "sim/logs/table.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "sim/logs/damage.hpp"
#include "sim/logs/header.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t sample_rows = 50;
constexpr std::size_t bytes_without_rows = std::size_t{32} << 10;

RowShape shape_of(const Fields& row) { return {.filled = filled_count(row), .total = row.size()}; }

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

RowShape shape_of(const Header& header) {
  RowShape shape = shape_of(cells_of(header));
  shape.is_colmap = is_colmap(header);
  return shape;
}

/// Returns the plainest row of the commonest kind, or an empty line if there is none.
Line typical_row(const std::vector<Line>& rows) {
  std::map<std::size_t, int> shapes;
  std::map<std::pair<std::size_t, std::size_t>, int> kinds;
  for (const Line& row : rows) {
    ++shapes[filled_count(row.cells)];
    ++kinds[{filled_count(row.cells), row.numbers()}];
  }
  if (rows.empty()) return {};
  const auto cells_of_row = [](const Line& row) { return filled_count(row.cells); };
  const std::size_t cells = cells_of_row(*std::ranges::max_element(
      rows, {}, [&](const Line& row) { return shapes[cells_of_row(row)]; }));
  return *std::ranges::max_element(rows, {}, [&](const Line& row) {
    return std::tuple(cells_of_row(row) == cells, kinds[{cells, row.numbers()}],
                      std::ranges::count_if(row.tokens, is_plain_number));
  });
}

/// A line has to show this much to count as a row.
enum class RowTest : std::uint8_t { four_cells, four_numbers, three_numbers };

/// A record's claim to be the header runs from worst to best.
enum class Claim : std::uint8_t {
  none,
  commented_text,
  misfit,  ///< Each row will be refused for its length, which tells more than "no header" would.
  text,
  text_with_components,
  commented_names,
  names,
};

/// A candidate is a record that may be the header, read in one way.
struct Candidate {
  Header header;
  std::size_t index = 0;
  bool commented = false;
  bool names_columns = false;  ///< It names a quaternion, or the columns asked for.
  Claim claim = Claim::none;
};

using Candidates = std::vector<Candidate>;

class Search {
 public:
  Search(Head head, const ReadOptions& options, RowTest row_test)
      : head_(head), options_(options), row_test_(row_test) {}

  Table find() {
    const std::size_t first_row = find_first_row();
    Candidates all;
    for (std::size_t index = 0; index < first_row; ++index) add_candidates(all, index);
    std::vector<char> possible = {','};
    if (first_row < head_.size()) {
      possible = row_separators(head_[first_row]);
      possible.push_back(likely_separator(head_[first_row].text, options_.radix));
      if (row_test_ != RowTest::four_cells) possible.push_back(',');
    }
    // The first separator stays unless another has a header to show, which the first has not.
    Table best;
    Candidate best_header;
    for (std::size_t i = 0; i < possible.size(); ++i) {
      Table table = rows_from(first_row, possible[i]);
      Candidate header = best_candidate(all, table);
      const bool names_cells = header.claim >= Claim::text && best_header.claim < Claim::misfit &&
                               header.header.separator == possible[i] && possible[i] != ' ' &&
                               has_columns_asked_for(table);
      if (i > 0 && header.claim < Claim::commented_names && !names_cells) continue;
      best = std::move(table);
      best_header = std::move(header);
      if (best_header.claim >= Claim::commented_names) break;
    }
    return finish(std::move(best), best_header);
  }

  [[nodiscard]] bool is_row(const Record& record) const { return !row_separators(record).empty(); }

 private:
  [[nodiscard]] bool has_enough_numbers(const Line& line) const {
    return line.fault != SplitFault::quote &&
           line.numbers() >= (row_test_ == RowTest::three_numbers ? 3 : 4);
  }

  [[nodiscard]] bool has_four_cells(std::string_view text, char separator) const {
    return numeric_count(fields_of(text, separator), options_.radix) >= 4;
  }

  [[nodiscard]] std::vector<char> row_separators(const Record& record) const {
    std::vector<char> found;
    if (!is_data(record)) return found;
    for (const char separator : separators) {
      if (has_four_cells(record.text, separator)) found.push_back(separator);
    }
    if (!found.empty() || row_test_ == RowTest::four_cells) return found;
    const char likely = likely_separator(record.text, options_.radix);
    if (has_enough_numbers(read_line(record.text, likely, options_.radix))) found.push_back(likely);
    return found;
  }

  [[nodiscard]] std::size_t next_row(std::size_t from) const {
    while (from < head_.size() && !is_row(head_[from])) ++from;
    return from;
  }

  [[nodiscard]] bool by_number() const {
    return !options_.columns.empty() && std::ranges::all_of(options_.columns, is_column_number);
  }

  [[nodiscard]] bool has_columns_asked_for(const Table& table) const {
    return !by_number() || std::ranges::all_of(options_.columns, [&](const std::string& item) {
      return parse_real(item).number.whole <= table.shape.total;
    });
  }

  [[nodiscard]] bool names_columns(const Header& header) const {
    const auto is_there = [&](const std::string& item) {
      return is_column_number(item) || !columns_named(header, item).empty();
    };
    const bool by_name = !options_.columns.empty() && !by_number();
    return (by_name && std::ranges::all_of(options_.columns, is_there)) ||
           !find_quaternions(header).empty();
  }

  void add_candidates(Candidates& candidates, std::size_t index) const {
    for (Header& header : header_readings(head_[index])) {
      if (index > 0) {
        const std::string& text = head_[index - 1].text;
        header.above = names_in(comment_text(text).value_or(text), header.separator);
        if (header.above.size() != header.names.size()) header.above.clear();
      }
      const bool named = names_columns(header);
      candidates.push_back({.header = std::move(header),
                            .index = index,
                            .commented = comment_text(head_[index].text).has_value(),
                            .names_columns = named});
    }
  }

  /// pandas calls unnamed columns 0, 1, 2 and so on. In hex, a, b, c and d are numbers too.
  [[nodiscard]] bool counts_columns(const std::vector<std::string>& names) const {
    const std::size_t first = !names.empty() && !is_numeric(names[0], options_.radix) ? 1 : 0;
    if (names.size() < first + 4) return false;
    const Format format = options_.format;
    const bool could_be_a_row = options_.radix != Radix::real || format.width - format.frac > 2;
    bool by_digits = !could_be_a_row || names[0].empty();
    bool by_letters = format.width > 4;
    for (std::size_t i = first; i < names.size(); ++i) {
      by_digits &= names[i] == std::to_string(i - first);
      by_letters &= lower_case(names[i]) == std::string(1, static_cast<char>('a' + i - first));
    }
    return by_digits || by_letters;
  }

  // A preamble may hold rows of numbers too, so the table starts under a header if there is one.
  std::size_t find_first_row() {
    const std::size_t first = next_row(0);
    if (first == head_.size()) {  // Names are slow to study, so such a file is given up on early.
      std::size_t count = 0;
      for (std::size_t bytes = 0; count < first && bytes < bytes_without_rows; ++count) {
        bytes += head_[count].text.size();
      }
      head_ = head_.first(count);
      return count;
    }
    for (std::size_t index = 0; index < head_.size(); ++index) {
      if (is_row(head_[index]) || comment_text(head_[index].text)) continue;
      Candidates here;
      add_candidates(here, index);
      if (std::ranges::none_of(here, &Candidate::names_columns)) continue;
      const std::size_t row = next_row(index);
      return row < head_.size() ? row : first;
    }
    const auto cells = names_in(head_[first].text, row_separators(head_[first]).front());
    return counts_columns(cells) ? next_row(first + 1) : first;
  }

  [[nodiscard]] Table rows_from(std::size_t first, char separator) const {
    Table table{.separator = separator, .radix = options_.radix};
    const bool by_cells = first < head_.size() && row_test_ == RowTest::four_cells &&
                          has_four_cells(head_[first].text, separator);
    for (const Record& record : head_.subspan(first)) {
      if (table.sample.size() == sample_rows) break;
      if (!is_data(record)) continue;
      Line line = table.read(record.text);
      if (by_cells ? numeric_count(line.cells, table.radix) >= 4 : has_enough_numbers(line)) {
        table.sample.push_back(std::move(line));
      }
    }
    table.model = typical_row(table.sample);
    table.shape = shape_of(table.model.cells);
    return table;
  }

  [[nodiscard]] Claim claim_of(const Candidate& candidate, const Table& table) const {
    const Header& header = candidate.header;
    const RowShape shape = shape_of(header);
    if (std::ranges::none_of(table.sample,
                             [&](const Line& row) { return shape.fits(row.cells); })) {
      const bool rows_overrule = candidate.commented || by_number() ||
                                 has_labelled_numbers(table.model) ||
                                 numeric_count(cells_of(header), Radix::real) > 0;
      return candidate.names_columns && (table.sample.empty() || !rows_overrule) ? Claim::misfit
                                                                                 : Claim::none;
    }
    if (candidate.names_columns) return candidate.commented ? Claim::commented_names : Claim::names;
    const Line as_row = read_line(head_[candidate.index].text, table.separator);
    const bool is_text =
        counts_columns(header.names) ||
        (numeric_count(cells_of(header), Radix::real) == 0 && !is_units_row(cells_of(header)) &&
         !is_units_row(as_row.cells) && (candidate.commented || as_row.bare_numbers() < 3));
    if (!is_text || (header.names.size() < 3 && header.separator != table.separator)) {
      return Claim::none;
    }
    if (candidate.commented) return Claim::commented_text;
    const Header names = token_names(header, table.model);
    const bool has_components = !find_quaternions(names).empty() || !find_triples(names).empty();
    return has_components ? Claim::text_with_components : Claim::text;
  }

  /// Returns the first reading of the last record with the best claim.
  [[nodiscard]] Candidate best_candidate(Candidates& all, const Table& table) const {
    for (Candidate& candidate : all) candidate.claim = claim_of(candidate, table);
    const auto best = [&] {
      const auto rank = [](const Candidate& c) { return std::pair(c.claim, c.index); };
      return all.empty() ? Candidate{} : *std::ranges::max_element(all, {}, rank);
    };
    Candidate found = best();
    if (found.claim != Claim::commented_names) return found;
    // A comment is the header only if no other comment, and no header below, says otherwise.
    const auto quaternions = find_quaternions(found.header);
    const auto contradicts = [&](const Candidate& other) {
      if (!other.commented) return other.index > found.index && other.claim >= Claim::text;
      return other.index != found.index && other.claim == found.claim &&
             find_quaternions(other.header) != quaternions;
    };
    if (std::ranges::none_of(all, contradicts)) return found;
    for (Candidate& other : all) {
      other.claim = other.claim == found.claim ? Claim::none : other.claim;
    }
    return best();
  }

  [[nodiscard]] Table finish(Table table, const Candidate& header) const {
    const bool has_header = header.claim != Claim::none;
    if (has_header) take_header(table, header);
    Header labels = label_names(table.model);
    table.by_labels =
        !has_header || (has_labelled_numbers(table.model) &&
                        (!find_quaternions(labels).empty() || header.claim <= Claim::text));
    table.names = table.by_labels ? std::move(labels) : token_names(table.header, table.model);
    const std::size_t end = has_header ? header.index : head_.size();
    for (std::size_t& first = table.first_record; first < end; ++first) {
      const Record& record = head_[first];
      if (!is_data(record)) continue;
      if (is_an_early_row(table.read(record.text), table)) return table;
    }
    if (has_header) ++table.first_record;
    return table;
  }

  void take_header(Table& table, const Candidate& candidate) const {
    const Header& header = candidate.header;
    table.header = header;
    // A row of units or radixes gets its claim from the names above it, which are the header.
    if (candidate.names_columns && !names_columns({.names = header.names}) &&
        names_columns({.names = header.above})) {
      std::swap(table.header.names, table.header.above);
      table.header.line = head_[candidate.index - 1].line;
    }
    table.shape = shape_of(header);
    if (table.sample.empty()) table.separator = header.separator;
    std::vector<Line> fitting = table.sample;
    std::erase_if(fitting, [&](const Line& row) { return !table.shape.fits(row.cells); });
    table.model = typical_row(fitting);
    table.model.cells.resize(std::max(table.model.cells.size(), table.shape.total));
    find_tokens(table.model, table.separator, table.radix);
  }

  Head head_;
  const ReadOptions& options_;
  RowTest row_test_;
};

}  // namespace

bool RowShape::fits(const Fields& row) const {
  return row.size() >= filled && (is_colmap || row.size() == total || filled_count(row) <= filled);
}

// Names such as "Element 1" hold numbers too, so numbers that fill their cells are tried first.
Table find_table(Head head, const ReadOptions& options) {
  Table table = Search(head, options, RowTest::four_cells).find();
  Search loose(head, options, RowTest::four_numbers);
  const auto is_loose_row = [&](const Record& record) { return loose.is_row(record); };
  if (!table.sample.empty()) {
    const Head above(head.begin(),
                     std::ranges::find(head, table.sample[0].text.data(),
                                       [](const Record& r) { return r.text.data(); }));
    if (table.header.line > 0 ||
        std::ranges::count_if(above, is_loose_row) <= 2 * std::ssize(table.sample)) {
      return table;
    }
  }
  table = loose.find();
  return table.sample.empty() ? Search(head, options, RowTest::three_numbers).find() : table;
}

}  // namespace quatrot::logs
