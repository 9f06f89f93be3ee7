#include "sim/logs/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "quatrot/error.hpp"
#include "sim/logs/advice.hpp"
#include "sim/logs/columns.hpp"
#include "sim/logs/damage.hpp"
#include "sim/logs/diagnosis.hpp"
#include "sim/logs/header.hpp"
#include "sim/logs/lookup.hpp"
#include "sim/logs/offers.hpp"
#include "sim/logs/renumber.hpp"
#include "sim/logs/row.hpp"
#include "sim/logs/sieve.hpp"
#include "sim/logs/vectors.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_bad_rows_told = 5;

/// COLMAP's second line for an image holds X, Y and POINT3D_ID, any number of times.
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
        sieve_(options_),
        head_(read_head()),
        table_(find_table(head_, options_)),
        next_in_head_(table_.first_record),
        places_(table_, settle()) {
    const std::string where =
        table_.by_labels ? "" : fmt::format(" of line {}", table_.header.line);
    tell(fmt::format("{}x, y, z are columns {}{}", options_.derive_w ? "w is derived, and " : "w, ",
                     describe_columns(table_, places_.columns()), where));
    for (const Columns& columns : vector_columns_)
      tell(
          vectors_.emplace_back(table_, options_, vectors_.size(), columns, places_).description());
    for (const Record& record : std::span(head_).first(table_.first_record)) {
      if (record.line != table_.header.line && is_data(record)) above_.add(record.line);
    }
  }

  bool next(Row& row) {
    while (!done_ && next_record()) {
      if (passes_as_no_row()) continue;
      const auto fault = read_sample(row);
      if (!fault) {
        accept(row);
        return true;
      }
      find_tokens(line_, table_.separator, table_.radix);
      if (!passes_as_no_data()) hold_or_reject(*fault);
    }
    if (!std::exchange(done_, true)) finish();
    return false;
  }

  [[nodiscard]] std::vector<std::string> kept_names() const {
    std::vector<std::string> names;
    names.reserve(kept_.size());
    for (const Kept& kept : kept_) names.push_back(kept.name);
    return names;
  }

  [[nodiscard]] std::uint64_t skipped() const { return bad_; }
  [[nodiscard]] std::uint64_t skipped_blanks() const { return blanks_; }

 private:
  std::optional<RowFault> read_sample(Row& row) {
    auto fault = read_row(record_, table_, places_, options_, line_, row);
    for (auto vector = vectors_.begin(); !fault && vector != vectors_.end(); ++vector)
      fault = vector->read(record_, line_, row);
    return fault;
  }

  /// Reads the rest of the file, so that the format which it names holds every row.
  std::string range_advice(const VectorReader& vector) {
    for (Row row; !options_.is_trial && next_record();) {
      if (!passes_as_no_row()) read_sample(row);
    }
    const std::string text = vector.range_advice();
    return text.empty() ? advice() : text;
  }

  void tell(const std::string& text) const { options_.tell(name_ + ": " + text); }

  [[nodiscard]] std::string advice() const {
    return advice_text(head_, find_offers(head_, options_), options_);
  }

  void tell_tally(std::string_view what, const Tally& tally) const {
    if (tally.count > 0) tell(fmt::format("{}: {}", what, tally.text()));
  }

  bool sift(Record& record) {
    do {
      if (!records_.next(record)) return sieve_.flush(record);
    } while (!sieve_.pass(record));
    if (record.left_out && !trim(record.text).empty()) left_out_.add(record.line);
    return true;
  }

  std::vector<Record> read_head() {
    std::vector<Record> head;
    std::size_t bytes = 0;
    for (Record record; head.size() < max_head_records && bytes < max_head_bytes && sift(record);) {
      if (!is_worth_keeping(record)) continue;
      bytes += record.text.size();
      head.push_back(record);
    }
    return head;
  }

  Columns settle() try {
    if (renumber_columns(table_, options_))
      tell("warning: --columns is taken to count the pieces of a quoted text");
    const Columns columns = settle_columns(head_, table_, options_);
    if (!options_.ignores_vectors) vector_columns_ = vector_columns(table_, columns, options_);
    for (const std::string& item : options_.keep)
      kept_.push_back(find_item(table_, item, "--keep"));
    return columns;
  } catch (const Error& error) {
    throw Error(name_ + ": " + error.what() + limits_hit(head_, table_));
  }

  bool next_record() {
    if (next_in_head_ == head_.size()) return sift(record_);
    record_ = head_[next_in_head_++];
    return true;
  }

  /// Passes over blank lines, comments, lines without the text of `--match`, and COLMAP's points.
  bool passes_as_no_row() {
    const std::string_view text = trim(record_.text);
    if (text.empty()) return true;
    if (comment_text(record_.text)) {
      if (rows_ + bad_ > 0 && !repeats_header() && !record_.left_out) comments_.add(record_.line);
      return true;
    }
    if (record_.left_out) {
      if (table_.by_labels || rows_ == 0) return true;
      split(record_.text, table_.separator, line_.cells);
      if (table_.shape.fits(line_.cells) && !has_numbers()) repeats_header();
      return true;
    }
    if (!table_.shape.is_colmap) return false;
    const bool is_points = expects_points_ && is_point_list(text);
    expects_points_ = !is_points;
    return is_points;
  }

  [[nodiscard]] bool has_numbers() const { return numeric_count(line_.cells, Radix::real) > 0; }

  /// A row that failed may be one of empty cells, of units, or the header again.
  bool passes_as_no_data() {
    if (record_.text.find_first_not_of(",;| \t\"") == std::string::npos) {
      empty_.add(record_.line);
      return true;
    }
    if (has_numbers() || (table_.by_labels && has_labelled_numbers(line_))) return false;
    const bool under_header = rows_ + bad_ == 0 && table_.header.line > 0;
    if (!under_header || !is_units_row(line_.cells)) return repeats_header();
    units_.add(record_.line);
    return true;
  }

  // Under a header with other columns the rows would parse and be wrong, so it is never skipped.
  bool repeats_header() {
    const auto readings = header_readings(record_);
    const auto names_our_columns = [&](const Header& header) {
      if (header.names == table_.header.names) return true;
      if (table_.by_labels || header.names.size() != table_.header.names.size()) return false;
      const Header names = token_names(header, table_.model);  // Its time stamp may differ.
      const auto is_same = [&](std::size_t column) {
        return column == no_column ||
               (!names.name(column).empty() && names.name(column) == table_.names.name(column));
      };
      return std::ranges::all_of(places_.columns(), is_same) &&
             std::ranges::all_of(vector_columns_, [&](const Columns& columns) {
               return std::ranges::all_of(columns, is_same);
             });
    };
    if (std::ranges::any_of(readings, names_our_columns)) {
      headers_.add(record_.line);
      return true;
    }
    for (const Header& header : readings) {
      const bool is_as_long = header.names.size() == table_.shape.total;
      if (!is_as_long && comment_text(record_.text)) continue;
      const auto found = find_quaternions(is_as_long ? token_names(header, table_.model) : header);
      const bool has_ours =
          std::ranges::count(found, places_.columns(), &NamedQuaternion::columns) > 0;
      if (found.empty() || (has_ours && vectors_.empty())) continue;
      throw Error(
          fmt::format("{}, line {}: a second header gives other columns: split the file here",
                      name_, record_.line));
    }
    return false;
  }

  void accept(Row& row) {
    settle_held_text();
    ++rows_;
    if (record_.last_line > record_.line) joined_.add(record_.line);
    row.kept.resize(kept_.size());
    for (std::size_t i = 0; i < kept_.size(); ++i) {
      row.kept[i] = kept_text(kept_[i]);
      if (record_.legacy && !is_ascii(row.kept[i])) legacy_.add(record_.line);
    }
    watch_last_number();
  }

  std::string kept_text(const Kept& kept) {
    if (kept.column == no_column) {
      return kept.cell < line_.cells.size() ? line_.cells[kept.cell].copy() : "";
    }
    if (!places_.need_tokens()) find_tokens(line_, table_.separator, table_.radix);
    const Token* token = find_token(table_, line_, kept.column, kept.by_label);
    return token == nullptr ? "" : std::string(token->text);
  }

  // Many whole files lack the last line end, so it takes a short number as well to raise doubt.
  void watch_last_number() {
    const std::string_view last =
        places_.need_tokens() ? line_.tokens.back().text : line_.cells.back().text;
    const std::size_t places = last.size() - std::min(last.find_first_of(".,"),
                                                      table_.radix == Radix::hex ? 0 : last.size());
    const bool is_doubtful = !record_.ended && rows_ > 1 && places < fewest_places_;
    const auto ends_the_line = [&](const Places& read) {
      for (std::size_t i = 0; i < read.columns().size(); ++i) {
        if (read.columns()[i] != no_column &&
            read.find(line_, i).value_or("").data() == last.data())
          return true;
      }
      return false;
    };
    if (is_doubtful && (ends_the_line(places_) ||
                        std::ranges::any_of(vectors_, ends_the_line, &VectorReader::places))) {
      tell(fmt::format(
          "warning: line {} has no line end, and its last number, '{}', may be cut short",
          record_.line, excerpt(last)));
    }
    fewest_places_ = std::min(fewest_places_, places);
  }

  [[nodiscard]] std::string fault_text(const RowFault& fault) const {
    std::string text = fmt::format("{}, line {}", name_, record_.line);
    if (fault.cell) {
      const std::string name = table_.header.name(*fault.cell);
      text += fmt::format(", column {}{}", *fault.cell + 1,
                          name.empty() ? "" : " (" + excerpt(name) + ")");
    }
    return text + ": " + fault.what;
  }

  /// Text is held, since only a later row shows that it is not below the table.
  void hold_or_reject(const RowFault& fault) {
    const bool is_damaged = is_a_damaged_row(line_, table_);
    if (is_damaged) settle_held_text();
    if (fault.far_vector && !options_.skip_bad) {
      const std::string text = fault_text(fault);
      throw Error(text + range_advice(vectors_.at(*fault.far_vector)));
    }
    if (is_damaged && places_.are_blank(line_)) ++blanks_;
    held_.add(record_.line);
    if (bad_ + held_faults_.size() < most_bad_rows_told) held_faults_.push_back(fault_text(fault));
    if (!is_damaged) return;
    if (record_.last_line > record_.line) joined_.add(record_.line);
    reject_held();
  }

  void settle_held_text() {
    if (held_.count == 0) return;
    if (rows_ + bad_ > 0) return reject_held();
    above_ = {above_.count + held_.count, above_.count > 0 ? above_.first_line : held_.first_line};
    held_ = {};
    held_faults_.clear();
  }

  void reject_held() {
    if (!options_.skip_bad) throw Error(held_faults_.at(0) + advice());
    for (const std::string& text : std::exchange(held_faults_, {})) {
      options_.tell("skipped " + text);
    }
    bad_ += std::exchange(held_, {}).count;
  }

  void warn_of_radix() const {
    const Columns& columns = places_.columns();
    const bool are_reals =
        options_.radix == Radix::real && has_fractions(table_, columns, options_);
    if (are_reals || has_unit_norm(table_, columns, options_)) return;
    if (is_offset_binary(table_, columns, options_)) {
      return tell(fmt::format(
          "warning: the code {0} seems to mean 0, as in offset binary, but --radix unsigned reads "
          "two's complement. Subtract {0} from each code, and give --radix signed",
          std::uint64_t{1} << (options_.format.width - 1)));
    }
    const Offers offers = find_offers(head_, options_);
    if (offers.empty() || offers[0].options.radix == options_.radix) return;
    tell("warning: the norm would be 1 in another radix" + advice_text(head_, offers, options_));
  }

  void finish() {
    if (rows_ == 0 && held_.count > 0) reject_held();
    tell_tally("lines of text above the table", above_);
    tell_tally("lines of text below the table", held_);
    tell_tally("lines that --match left out", left_out_);
    tell_tally("rows of units under the header", units_);
    tell_tally("comments among the rows", comments_);
    tell_tally("repeats of the header", headers_);
    tell_tally("rows of empty cells", empty_);
    tell_tally("rows with a quoted field that runs over several lines", joined_);
    tell_tally("kept fields read as Windows-1252, which --encoding changes", legacy_);
    for (const VectorReader& vector : vectors_) {
      if (const std::string warning = vector.skipped_warning(); !warning.empty()) tell(warning);
    }
    if (rows_ > 0) return warn_of_radix();
    if (bad_ > 0) throw Error(name_ + ": every row is bad" + advice());
    throw Error(name_ + ": the header has no rows under it" +
                (options_.match.empty() ? "" : " that hold the text of --match"));
  }

  std::string name_;
  ReadOptions options_;
  Tally above_, comments_, empty_, headers_, held_, joined_, left_out_, legacy_, units_;
  Records records_;
  Sieve sieve_;
  std::vector<Record> head_;
  Table table_;
  std::size_t next_in_head_;
  std::vector<Kept> kept_;
  std::vector<Columns> vector_columns_;
  Places places_;
  std::vector<VectorReader> vectors_;

  Record record_;
  Line line_;
  std::vector<std::string> held_faults_;
  bool expects_points_ = false;
  bool done_ = false;
  std::size_t fewest_places_ = SIZE_MAX;
  std::uint64_t rows_ = 0;
  std::uint64_t bad_ = 0;
  std::uint64_t blanks_ = 0;
};

Reader::Reader(Source source, ReadOptions options)
    : state_(std::make_unique<State>(std::move(source), std::move(options))) {}

Reader::~Reader() = default;

bool Reader::next(Row& row) { return state_->next(row); }

std::vector<std::string> Reader::kept_names() const { return state_->kept_names(); }

std::uint64_t Reader::skipped() const { return state_->skipped(); }

std::uint64_t Reader::skipped_blanks() const { return state_->skipped_blanks(); }

}  // namespace quatrot::logs
