#include "sim/logs/vectors.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>

#include "quatrot/error.hpp"
#include "sim/logs/lookup.hpp"
#include "sim/logs/vector_range.hpp"

namespace quatrot::logs {

namespace {

// Returns the mark of a number such as "-1,125" or "12.500", which may group its thousands.
std::optional<char> grouping_mark(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  constexpr std::string_view digits = "0123456789";
  const std::size_t mark = text.find_first_not_of(digits);
  const bool may_group = mark >= 1 && mark <= 3 && text[0] != '0' && text.size() == mark + 4 &&
                         (text[mark] == ',' || text[mark] == '.') &&
                         text.find_first_not_of(digits, mark + 1) == std::string_view::npos;
  return may_group ? std::optional(text[mark]) : std::nullopt;
}

// Returns the decimal marks that the table's first rows surely have in these columns: "", ".", ","
// or both. A number such as "1,125" shows none, since its mark may group thousands.
std::string decimal_marks(const Table& table, const Places& quaternion, const Places& vector) {
  std::set<char> marks;
  for (const Line& row : table.sample) {
    for (const Places* places : {&quaternion, &vector}) {
      for (std::size_t i = 0; i < places->columns().size(); ++i) {
        if (places->columns().at(i) == no_column) continue;
        const std::string_view text = places->find(row, i).value_or("");
        const std::size_t mark = text.find_first_of(".,");
        // No component of q reaches a thousand.
        if (mark < text.size() && (places == &quaternion || !grouping_mark(text)))
          marks.insert(text[mark]);
      }
    }
  }
  return {marks.begin(), marks.end()};
}

// A point is decimal unless the file has only decimal commas. A comma must be shown to be one.
std::optional<RowFault> grouping_fault(const Table& table, const Places& places,
                                       std::string_view marks, const Line& line) {
  for (std::size_t i = 1; i < places.columns().size(); ++i) {
    const std::string_view text = places.find(line, i).value_or("");
    const auto mark = grouping_mark(text);
    if (!mark || (*mark == ',') == (marks == ",")) continue;
    return RowFault{table.model.tokens[places.columns().at(i)].cell,
                    fmt::format("'{}' may have a thousands separator, since {}. Save the file "
                                "without thousands separators",
                                excerpt(text),
                                marks.empty()  ? "no other number has a decimal comma"
                                : marks == "," ? "the other numbers have decimal commas"
                                               : "other numbers have decimal points"),
                    NumberFault::grouped};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Columns> vector_columns(const Table& table, const Columns& quaternion,
                                    const ReadOptions& options) {
  std::vector<Columns> found;
  std::set taken(quaternion.begin(), quaternion.end());
  for (const VectorColumns& vector : options.vectors) {
    Columns& columns = found.emplace_back(Columns{no_column});
    for (std::size_t i = 0; i < vector.items.size(); ++i) {
      const std::size_t column = find_column(table, vector.items[i], vector.role.option);
      if (!taken.insert(columns.at(i + 1) = column).second) {
        throw Error(fmt::format("{} asks for column {}, which is read already", vector.role.option,
                                describe_column(table, column)));
      }
    }
  }
  return found;
}

VectorReader::VectorReader(const Table& table, const ReadOptions& options, std::size_t index,
                           const Columns& columns, const Places& quaternion)
    : table_(table),
      index_(index),
      role_(options.vectors.at(index).role),
      reading_{.radix = options.radix, .format = options.vectors.at(index).format},
      places_(table, columns),
      marks_(decimal_marks(table, quaternion, places_)) {}

std::string VectorReader::description() const {
  return fmt::format("the {} is columns {}", role_.noun,
                     describe_columns(table_, places_.columns()));
}

std::optional<RowFault> VectorReader::read(const Record& record, Line& line, Row& row) {
  auto& vector = row.vectors.at(index_);
  auto fault = read_numbers(record, table_, places_, reading_, line, vector);
  const bool is_real = reading_.radix == Radix::real;
  if (is_real && (!fault || fault->number == NumberFault::too_large)) {
    if (auto grouped = grouping_fault(table_, places_, marks_, line)) fault = std::move(grouped);
  }
  if (!fault) {
    longest_ = std::max(longest_, std::hypot(vector[0].value, vector[1].value, vector[2].value));
  } else if (fault->number == NumberFault::not_whole) {
    fault->what += fmt::format(
        ". So q is in codes and {} is not, but run reads both in the same way: convert one of them",
        role_.letter);
  } else if (fault->number == NumberFault::too_large) {
    fault->what += fmt::format(", as {} and --vector-frac set it", role_.width_option);
    if (!is_real) return fault;
    const ReadOptions any_size{};
    longest_ =
        std::max(longest_, std::sqrt(places_.squared_length(line, any_size).value_or(INFINITY)));
    out_of_range_.add(record.line);
    fault->far_vector = index_;
  }
  return fault;
}

std::string VectorReader::options_for_all() const {
  return role_.letter == v_role.letter ? options_holding(longest_, reading_.format.width)
                                       : out_width_holding(longest_, reading_.format.frac);
}

std::string VectorReader::range_advice() const {
  const std::string wider = options_for_all();
  if (wider.empty()) return "";
  return fmt::format(
      ". The longest {} is {:.6g}, so give {}, which holds every row. Only if the value is a "
      "fault, drop such rows with --skip-bad",
      role_.noun, longest_, wider);
}

std::string VectorReader::skipped_warning() const {
  const std::string wider = options_for_all();
  if (out_of_range_.count == 0 || wider.empty()) return "";
  return fmt::format(
      "warning: rows that were skipped only because {} is out of range: {}. {} holds them",
      role_.letter, out_of_range_.text(), wider);
}

}  // namespace quatrot::logs
