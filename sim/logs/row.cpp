#include "sim/logs/row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace quatrot::logs {
namespace {

std::string format_name(Format format) {
  return fmt::format("Q{}.{}", format.width - format.frac, format.frac);
}

std::string code_fault(NumberFault fault, std::string_view text, Format format) {
  if (fault == NumberFault::not_whole) return "is not an integer code: for reals, leave out --raw";
  if (fault == NumberFault::grouped) return "may have a thousands separator: save plain integers";
  if (fault == NumberFault::too_large) {
    return fmt::format(
        "does not fit in {} signed bits: check --width, and give bit patterns in hex",
        format.width);
  }
  const bool bare_hex = text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
  return bare_hex ? "is not a number: hex needs 0x in front" : "is not a number";
}

std::string real_fault(NumberFault fault, std::string_view text, Format format) {
  if (fault == NumberFault::not_a_number) {
    return is_hex(text) ? "is hex: for integer codes, give --raw" : "is not a number";
  }
  std::string outside = "is far outside the range of " + format_name(format);
  const Parsed parsed = parse_real(text);
  if (parsed.fault != NumberFault::none) return outside;
  return outside + (parsed.number.fraction == 0 ? ": for integer codes, give --raw"
                                                : ": a smaller --frac gives more range");
}

std::string number_fault(NumberFault fault, std::string_view text, const ReadOptions& options) {
  if (fault == NumberFault::empty) return "the field is empty";
  const std::string why = fault == NumberFault::not_finite ? "is not a finite number"
                          : options.raw                    ? code_fault(fault, text, options.format)
                                        : real_fault(fault, text, options.format);
  return fmt::format("'{}' {}", excerpt(text), why);
}

// A little past the range is a rotation that will be clipped. Twice the range is something else.
Parsed parse_field(std::string_view text, const ReadOptions& options) {
  if (options.raw) return parse_code(text, options.format);
  const Parsed parsed = parse_real(text);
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
  return {.column = std::min(fields.size(), wanted), .what = what};
}

// Small sums would pass for a quaternion.
bool is_totals_row(const Fields& fields) {
  if (fields.empty() || fields[0].text.size() > 12) return false;
  const std::string label = lower_case(fields[0].text);
  return label == "total" || label == "totals" || label == "grand total" || label == "sum";
}

}  // namespace

std::optional<RowFault> read_row(const Record& record, const Table& table, const Columns& columns,
                                 const ReadOptions& options, Fields& fields, Row& row) {
  const SplitFault fault = split(record.text, table.separator, fields);
  if (fault == SplitFault::quote) return RowFault{fields.size(), "a quote is not closed properly"};
  if (fault == SplitFault::too_many) {
    return RowFault{.what = fmt::format("the row has more than {} fields", max_columns)};
  }
  if (record.line < table.header.line) {
    return RowFault{.what = fmt::format("this is above the header on line {}", table.header.line)};
  }
  if (is_totals_row(fields)) return RowFault{.what = "this is a row of totals"};
  if (!table.shape.fits(fields)) return length_fault(record, table, fields);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::size_t column = columns.at(i);
    const std::string_view text = text_at(fields, column);
    const Parsed parsed = parse_field(text, options);
    if (parsed.fault != NumberFault::none) {
      const bool cut = !record.ended && column + 1 == fields.size() && text.size() < 2;
      return RowFault{column, (cut ? "the last line is cut short: " : "") +
                                  number_fault(parsed.fault, text, options)};
    }
    row.q.at(i) = parsed.number;
  }
  row.line = record.line;
  return std::nullopt;
}

}  // namespace quatrot::logs
