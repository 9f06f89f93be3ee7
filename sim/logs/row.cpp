#include "sim/logs/row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace quatrot::logs {
namespace {

std::string number_fault(NumberFault fault, std::string_view text, const ReadOptions& options) {
  const auto [width, frac] = options.format;
  switch (fault) {
    case NumberFault::not_finite: return "is not a finite number";
    case NumberFault::grouped: return "may have a thousands separator, which a code must not have";
    case NumberFault::not_whole: return "is not an integer code";
    case NumberFault::not_a_number:
      if (options.radix == Radix::hex) return is_unknown(text) ? "has unknown bits" : "is not hex";
      return is_hex(text) && options.radix == Radix::real ? "is hex" : "is not a number";
    default: break;
  }
  if (options.radix == Radix::real) {
    return options.derive_w ? "cannot be x, y or z, and may be an angle or an integer code"
                            : fmt::format("is far outside the range of Q{}.{}", width - frac, frac);
  }
  if (options.radix == Radix::hex) return fmt::format("does not fit in {} bits", width);
  return fmt::format("does not fit in {} {} bits", width,
                     options.radix == Radix::unsigned_codes ? "unsigned" : "signed");
}

// A little past the range is a rotation that will be clipped. Twice the range is something else.
Parsed parse_field(std::string_view text, const ReadOptions& options) {
  const Parsed parsed = parse_number(text, options.format, options.radix);
  const int integer_bits = options.format.width - options.format.frac;
  const bool far_outside = integer_bits < 64 && parsed.number.whole >> integer_bits != 0;
  return far_outside ? Parsed{.fault = NumberFault::too_large} : parsed;
}

RowFault length_fault(const Record& record, const Table& table, const Fields& fields) {
  const std::size_t wanted = table.shape.filled;
  const bool is_short = fields.size() < wanted;
  const std::size_t count = is_short ? fields.size() : filled_count(fields);
  const std::string others = table.header.line == 0
                                 ? "the other rows have"
                                 : fmt::format("the header on line {} has", table.header.line);
  std::string what = fmt::format("'{}' has {} field{}, but {} {}", excerpt(record.text), count,
                                 count == 1 ? "" : "s", others, wanted);
  if (is_short && !record.ended) what = "the last line is cut short: " + what;
  const auto has_point = [](const Field& f) { return f.text.find('.') != std::string_view::npos; };
  if (!is_short && table.separator == ',' && std::ranges::none_of(fields, has_point)) {
    what += ". Decimal commas need quotes, or another separator";
  }
  return {.cell = std::min(fields.size(), wanted), .what = what};
}

// Small sums would pass for a quaternion.
bool is_totals_row(const Fields& fields) {
  if (fields.empty() || fields[0].text.size() > 12) return false;
  const std::string label = lower_case(fields[0].text);
  return label == "total" || label == "totals" || label == "grand total" || label == "sum";
}

RowFault split_fault(const Record& record, const Line& line) {
  if (line.fault == SplitFault::too_many) {
    return {.what = fmt::format("the row has more than {} fields", max_columns)};
  }
  return {line.cells.size(),
          record.quote_over_limit ? quote_limit_text() : "a quote is not closed properly"};
}

RowFault layout_fault(const Record& record, const Table& table, const Line& line,
                      std::size_t column) {
  if (!table.shape.fits(line.cells)) return length_fault(record, table, line.cells);
  return {table.model.tokens[column].cell,
          fmt::format("{}'{}' is not laid out as '{}' is",
                      record.ended ? "" : "the last line is cut short: ", excerpt(record.text),
                      excerpt(table.model.text))};
}

const Token* token_by_place(const Table& table, const Line& row, std::size_t column) {
  // Padding moves the cells of "x= 0.5 y=-0.5", but not its tokens.
  if (table.separator == ' ' && row.is_like(table.model)) return &row.tokens[column];
  const Token& token = table.model.tokens[column];
  const auto usual = table.model.tokens_in(token.cell);
  const auto here = row.tokens_in(token.cell);
  if (!table.shape.fits(row.cells) || here.size() != usual.size()) return nullptr;
  return here.data() + (&token - usual.data());
}

/// The result is null unless one token has the label, and no number has lost its own.
const Token* token_by_label(const Table& table, const Line& row, std::string_view label) {
  const Token* found = nullptr;
  for (std::size_t i = 0; i < row.tokens.size(); ++i) {
    if (row.label_of(i) != label) continue;
    if (found != nullptr) return nullptr;
    found = &row.tokens[i];
  }
  return row.bare_numbers() == table.model.bare_numbers() ? found : nullptr;
}

}  // namespace

const Token* find_token(const Table& table, const Line& row, std::size_t column, bool by_label) {
  const Token* placed = token_by_place(table, row, column);
  if (!by_label) return placed;
  const std::string_view wanted = table.model.label_of(column);
  const std::string_view label = placed == nullptr ? "" : row.label_of(placed - row.tokens.data());
  if (label == wanted) return placed;
  if (const Token* moved = token_by_label(table, row, wanted)) return moved;
  // Sensors that take turns have their own labels, such as left_w and right_w.
  return wanted.size() > 2 && label.size() > 2 && label.back() == wanted.back() ? placed : nullptr;
}

Places::Places(const Table& table, const Columns& columns) : table_(table), columns_(columns) {
  std::set<std::string_view> labels = {""};
  std::size_t count = 0;
  for (const std::size_t column : columns) {
    if (column == no_column) continue;
    const Token& token = table.model.tokens[column];
    need_tokens_ |= token.is_number && !token.fills_cell;
    labels.insert(table.model.label_of(column));
    ++count;
  }
  by_label_ = table.by_labels && labels.size() > count;
  const bool may_be_padded =
      table.separator == ' ' && table.model.text.find_first_of(":=([{<") != std::string_view::npos;
  need_tokens_ |= by_label_ || may_be_padded;
}

std::optional<std::string_view> Places::find(const Line& row, std::size_t component) const {
  const std::size_t column = columns_.at(component);
  if (need_tokens_) {
    const Token* token = find_token(table_, row, column, by_label_);
    return token == nullptr ? std::nullopt : std::optional(token->text);
  }
  if (!table_.shape.fits(row.cells)) return std::nullopt;
  return text_at(row.cells, table_.model.tokens[column].cell);
}

Parsed Places::parse(const Line& row, std::size_t component, const ReadOptions& options) const {
  return parse_number(find(row, component).value_or(""), options.format, options.radix);
}

bool Places::are_blank(const Line& row) const {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (columns_.at(i) != no_column && find(row, i) != "") return false;
  }
  return true;
}

std::optional<double> Places::squared_length(const Line& row, const ReadOptions& options) const {
  double sum = 0;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (columns_.at(i) == no_column) continue;
    const Parsed parsed = parse(row, i, options);
    if (parsed.fault != NumberFault::none) return std::nullopt;
    sum += parsed.number.value * parsed.number.value;
  }
  return sum;
}

std::optional<double> Places::squared_norm(const Line& row, const ReadOptions& options) const {
  const auto sum = squared_length(row, options);
  return sum && columns_[0] == no_column ? std::max(*sum, 1.0) : sum;
}

std::optional<RowFault> read_numbers(const Record& record, const Table& table, const Places& places,
                                     const ReadOptions& options, Line& line,
                                     std::span<Number> numbers) {
  if (places.need_tokens()) find_tokens(line, table.separator, table.radix);
  std::size_t place = places.columns().size() - numbers.size();
  for (Number& number : numbers) {
    const std::size_t column = places.columns().at(place);
    const auto text = places.find(line, place++);
    if (!text) return layout_fault(record, table, line, column);
    const Parsed parsed = parse_field(*text, options);
    if (parsed.fault != NumberFault::none) {
      const std::size_t cell = table.model.tokens[column].cell;
      const bool is_cut = !record.ended && cell + 1 == line.cells.size() && text->size() < 2;
      const std::string what =
          text->empty()
              ? "the field is empty"
              : fmt::format("'{}' {}", excerpt(*text), number_fault(parsed.fault, *text, options));
      return RowFault{cell, (is_cut ? "the last line is cut short: " : "") + what, parsed.fault};
    }
    number = parsed.number;
  }
  return std::nullopt;
}

std::optional<RowFault> read_row(const Record& record, const Table& table, const Places& places,
                                 const ReadOptions& options, Line& line, Row& row) {
  line.text = record.text;
  line.fault = split(record.text, table.separator, line.cells);
  if (line.fault != SplitFault::none) return split_fault(record, line);
  if (record.line < table.header.line) {
    return RowFault{.what = fmt::format("this is above the header on line {}", table.header.line)};
  }
  if (is_totals_row(line.cells)) return RowFault{.what = "this is a row of totals"};
  const auto given = std::span(row.q).last(options.components());
  if (auto fault = read_numbers(record, table, places, options, line, given)) return fault;
  if (options.derive_w) {
    double squares = 0;
    for (const Number& number : given) squares += number.value * number.value;
    const double rounding =
        options.radix == Radix::real ? 0 : std::ldexp(2.0, -options.format.frac);
    if (squares > 1 + norm_slack + rounding) {
      return RowFault{.what = fmt::format(
                          "x, y and z have a norm of {:.4g}, which leaves no w. They may be angles",
                          std::sqrt(squares))};
    }
    row.q[0] = missing_component(row.q[1], row.q[2], row.q[3]);
  }
  row.line = record.line;
  return std::nullopt;
}

}  // namespace quatrot::logs
