#include "sim/logs/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "quatrot/error.hpp"
#include "sim/logs/columns.hpp"
#include "sim/logs/row.hpp"
#include "sim/logs/tally.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t head_records = 1000;
constexpr std::size_t head_bytes = std::size_t{4} << 20;
constexpr std::uint64_t most_bad_rows_told = 5;

std::vector<Record> read_head(Records& records) {
  std::vector<Record> head;
  std::size_t bytes = 0;
  for (Record record; head.size() < head_records && bytes < head_bytes && records.next(record);) {
    if (trim(record.text).empty()) continue;
    bytes += record.text.size();
    head.push_back(record);
  }
  return head;
}

std::string why_no_table(const std::vector<Record>& head) {
  if (head.empty()) return "the file is empty";
  const auto has_zero_byte = [](const Record& r) { return r.text.find('\0') != std::string::npos; };
  if (std::ranges::any_of(head, has_zero_byte)) return "the file is binary, not a text table";
  if (trim(head[0].text).find_first_of("{[<") == 0) {
    return "the file looks like JSON or XML, not a table: export it as CSV";
  }
  return fmt::format(
      "found no header that names a quaternion, and no row of four numbers, in lines 1 to {}",
      head.back().last_line);
}

/// COLMAP's second line for an image: X, Y and POINT3D_ID, any number of times.
bool is_point_list(std::string_view text) {
  if (text.find_first_not_of("0123456789.+-eE, \t") != std::string_view::npos) return false;
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find_first_not_of(", \t", at)) < text.size(); ++count) {
    at = text.find_first_of(", \t", at);
  }
  return count % 3 == 0;
}

}  // namespace

class Reader::State {
 public:
  State(Source source, ReadOptions options)
      : name_(source.name),
        options_(std::move(options)),
        records_(std::move(source), options_.encoding),
        head_(read_head(records_)),
        table_(find_table(head_, options_)),
        next_in_head_(table_.first_record) {
    try {
      settle_columns();
    } catch (const Error& error) {
      throw Error(name_ + ": " + error.what());
    }
    tell_layout();
  }

  bool next(Row& row) {
    while (!done_ && next_record()) {
      if (passes_as_no_row()) continue;
      const auto fault = read_row(record_, table_, columns_, options_, fields_, row);
      if (!fault) {
        accept(row);
        return true;
      }
      if (!passes_as_no_data()) reject(*fault);
    }
    if (!std::exchange(done_, true)) finish();
    return false;
  }

  [[nodiscard]] const std::vector<std::string>& kept_names() const { return kept_names_; }
  [[nodiscard]] std::uint64_t skipped() const { return bad_.count; }

 private:
  void tell(const std::string& text) const { options_.tell(name_ + ": " + text); }

  void settle_columns() {
    if (table_.header.line == 0 && table_.sample.empty()) throw Error(why_no_table(head_));
    columns_ = choose_columns(table_, options_);
    for (const std::string& item : options_.keep) {
      kept_.push_back(find_column(table_, item, "--keep"));
      const std::string name = table_.header.name(kept_.back());
      kept_names_.push_back(name.empty() ? fmt::format("column{}", kept_.back() + 1) : name);
    }
  }

  void tell_layout() const {
    const Header& header = table_.header;
    const std::string where = header.line == 0 ? "" : fmt::format(" of line {}", header.line);
    tell(fmt::format("w, x, y, z are columns {}{}", describe_columns(header, columns_), where));
    Tally titles;
    for (const Record& record : std::span(head_).first(table_.first_record)) {
      if (record.line != header.line && !comment_text(record.text)) titles.add(record.line);
    }
    tell_tally("lines of text above the table", titles);
  }

  void tell_tally(std::string_view what, const Tally& tally) const {
    if (tally.count > 0) tell(fmt::format("{}: {}", what, tally.text()));
  }

  bool next_record() {
    if (next_in_head_ == head_.size()) return records_.next(record_);
    record_ = head_[next_in_head_++];
    return true;
  }

  /// Blank lines, comments and COLMAP's points.
  bool passes_as_no_row() {
    const std::string_view text = trim(record_.text);
    if (text.empty()) return true;
    if (comment_text(record_.text)) {
      if (rows_ + bad_.count > 0 && !repeats_header()) comments_.add(record_.line);
      return true;
    }
    if (!table_.colmap) return false;
    const bool is_points = expects_points_ && is_point_list(text);
    expects_points_ = !is_points;
    return is_points;
  }

  /// A row that failed may be one of empty cells, of units, or the header again.
  bool passes_as_no_data() {
    if (record_.text.find_first_not_of(",;| \t\"") == std::string::npos) {
      empty_.add(record_.line);
      return true;
    }
    if (numeric_count(fields_) > 0) return false;
    const bool under_header = rows_ + bad_.count == 0 && table_.header.line > 0;
    if (!under_header || !is_units_row(fields_)) return repeats_header();
    units_.add(record_.line);
    return true;
  }

  // Under a header with other columns the rows would parse and be wrong, so it is never skipped.
  bool repeats_header() {
    const auto readings = header_readings(record_);
    if (std::ranges::count(readings, table_.header.names, &Header::names) > 0) {
      headers_.add(record_.line);
      return true;
    }
    for (const Header& header : readings) {
      const auto found = find_quaternions(header);
      if (found.empty() || std::ranges::count(found, columns_, &NamedQuaternion::columns) > 0) {
        continue;
      }
      if (comment_text(record_.text) && header.names.size() != table_.shape.total) continue;
      throw Error(
          fmt::format("{}, line {}: a second header gives other columns: split the file here",
                      name_, record_.line));
    }
    return false;
  }

  void accept(Row& row) {
    ++rows_;
    if (record_.last_line > record_.line) joined_.add(record_.line);
    row.kept.resize(kept_.size());
    for (std::size_t i = 0; i < kept_.size(); ++i) {
      row.kept[i] = kept_[i] < fields_.size() ? fields_[kept_[i]].copy() : "";
      if (record_.legacy && !is_ascii(row.kept[i])) legacy_.add(record_.line);
    }
    watch_last_field();
  }

  // Many whole files lack the last line end, so it takes a short number as well to raise doubt.
  void watch_last_field() {
    const std::string_view last = fields_.back().text;
    const std::size_t mark = std::min(last.find_first_of(".,"), last.size());
    const std::size_t places = last.size() - mark;
    if (!record_.ended && rows_ > 1 && places < fewest_places_ &&
        std::ranges::count(columns_, fields_.size() - 1) > 0) {
      tell(fmt::format(
          "warning: line {} has no line end, and its last number, '{}', may be cut short",
          record_.line, excerpt(last)));
    }
    fewest_places_ = std::min(fewest_places_, places);
  }

  void reject(const RowFault& fault) {
    const std::string column =
        fault.column ? ", column " + describe_column(table_.header, *fault.column) : "";
    const std::string text =
        fmt::format("{}, line {}{}: {}", name_, record_.line, column, fault.what);
    if (!options_.skip_bad) throw Error(text + " (--skip-bad passes over such rows)");
    bad_.add(record_.line);
    if (record_.last_line > record_.line) joined_.add(record_.line);
    if (bad_.count <= most_bad_rows_told) options_.tell("skipped " + text);
  }

  void finish() const {
    tell_tally("rows of units under the header", units_);
    tell_tally("comments among the rows", comments_);
    tell_tally("repeats of the header", headers_);
    tell_tally("rows of empty cells", empty_);
    tell_tally("rows with a quoted field that runs over several lines", joined_);
    tell_tally("kept fields read as Windows-1252, which --encoding changes", legacy_);
    if (rows_ > 0) return;
    throw Error(name_ +
                (bad_.count > 0 ? ": every row is bad" : ": the header has no rows under it"));
  }

  std::string name_;
  ReadOptions options_;
  Records records_;
  std::vector<Record> head_;
  Table table_;
  std::size_t next_in_head_;
  Columns columns_{};
  std::vector<std::size_t> kept_;
  std::vector<std::string> kept_names_;

  Record record_;
  Fields fields_;
  bool expects_points_ = false;
  bool done_ = false;
  std::size_t fewest_places_ = SIZE_MAX;
  std::uint64_t rows_ = 0;
  Tally bad_, comments_, empty_, headers_, joined_, legacy_, units_;
};

Reader::Reader(Source source, ReadOptions options)
    : state_(std::make_unique<State>(std::move(source), std::move(options))) {}

Reader::~Reader() = default;

bool Reader::next(Row& row) { return state_->next(row); }

const std::vector<std::string>& Reader::kept_names() const { return state_->kept_names(); }

std::uint64_t Reader::skipped() const { return state_->skipped(); }

}  // namespace quatrot::logs
