#include "sim/logs/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "quatrot/error.hpp"
#include "sim/logs/columns.hpp"
#include "sim/logs/diagnosis.hpp"
#include "sim/logs/kinds.hpp"
#include "sim/logs/lookup.hpp"
#include "sim/logs/offers.hpp"
#include "sim/logs/row.hpp"
#include "sim/logs/sieve.hpp"

namespace quatrot::logs {
namespace {

constexpr const char* mixed_kinds = "the file mixes kinds of line";

bool leave_no_w(const Table& table, const ReadOptions& options) {
  const Groups groups = find_groups(table.model, 3, true);
  return groups.size() == 1 &&
         !has_unit_norm(table, {no_column, groups[0][0], groups[0][1], groups[0][2]}, options);
}

std::string why_unsettled(Head head, const Table& table, const ReadOptions& options,
                          const Offers& offers) {
  const std::string names =
      table.by_labels ? "the labels" : fmt::format("the names on line {}", table.header.line);
  const auto choices = find_choices(table, options);
  if (options.derive_w && !find_quaternions(table.names).empty()) {
    return names + " have all four components, so there is no w to derive";
  }
  if (table.model.numbers() == 3 && leave_no_w(table, options)) {
    return "the rows have three numbers, which cannot be x, y and z, and may be angles";
  }
  for (const Triple& triple : find_triples(table.names)) {
    if (!triple.is_rotation || !choices.empty()) continue;
    return fmt::format("{} have three components of a quaternion, and {} is missing", names,
                       excerpt(triple.missing_name));
  }
  if (table.model.numbers() < options.components()) {
    const std::size_t digits = hex_digits(options.components(), options.format);
    return fmt::format("no line holds {} numbers, in lines 1 to {}{}",
                       options.derive_w ? "three" : "four", head.back().last_line,
                       options.radix == Radix::hex
                           ? fmt::format(", and a packed word has {} digits", digits)
                           : "");
  }
  if (choices.size() > 1 && choices.back().is_named)
    return names + " allow more than one quaternion";
  if (choices.size() > 1 && choices[0].is_named) {
    return fmt::format("{} point to columns {}, whose norm is far from 1, while others have norm 1",
                       names, describe_columns(table, choices[0].columns));
  }
  std::string text = listed(table.by_labels ? table.names.names : table.header.names).empty()
                         ? "no header names the columns"
                         : names + " do not tell which columns are the components";
  if (options.derive_w || (!offers.empty() && offers[0].options.derive_w)) return text;
  if (!offers.empty()) {
    return text + (choices.size() > 1 ? ", and several groups of numbers could be the quaternion"
                                      : ", and the order is never guessed");
  }
  return "found no quaternion: " + text +
         ", and no group that could be one has a norm near 1. A column may be missing, or the "
         "numbers may have another scale";
}

[[noreturn]] void refuse(Head head, const Table& table, const ReadOptions& options,
                         std::string cause) {
  if (options.is_trial) throw Error(cause);
  if (!options.match.empty() && std::ranges::all_of(head, &Record::left_out)) {
    throw Error(fmt::format("no line holds '{}', which --match asks for", excerpt(options.match)));
  }
  const Offers offers = find_offers(head, options);
  const std::string shape = offers.empty() || head.size() == 1 ? unread_shape(head) : "";
  if (!shape.empty()) throw Error(shape);
  const ReadOptions& offered = offers.empty() ? options : offers[0].options;
  if (offered.radix != options.radix) {
    const std::size_t first = table.first_record < head.size() ? table.first_record : 0;
    cause = fmt::format("from line {} on, the file looks like {}", head[first].line,
                        offered.radix == Radix::hex    ? "hex"
                        : offered.radix == Radix::real ? "reals"
                                                       : "integer codes");
  } else if (offered.match != options.match) {
    cause = mixed_kinds;
  }
  if (cause.empty()) cause = why_unsettled(head, table, options, offers);
  throw Error(cause + advice_text(head, offers, options));
}

// Hex without a letter is read as decimal with no fault. Its leading zeros give it away.
bool is_hex_read_as_decimal(const Table& table, const Columns& columns, ReadOptions options) {
  if (options.radix != Radix::raw || options.derive_w || has_unit_norm(table, columns, options)) {
    return false;
  }
  options.radix = Radix::hex;
  const Places places(table, columns);
  for (const Line& row : table.sample) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view text = places.find(row, i).value_or("");
      if (text.size() > 1 && text[0] == '0') return has_unit_norm(table, columns, options);
    }
  }
  return false;
}

}  // namespace

Columns settle_columns(Head head, const Table& table, const ReadOptions& options) {
  const bool has_table = table.header.line > 0 || table.model.numbers() >= options.components();
  const auto columns = has_table ? choose_columns(table, options) : std::nullopt;
  if (!columns) refuse(head, table, options, "");
  if (options.is_trial && has_another_quantity(table, *columns)) refuse(head, table, options, "");
  if (mixes_kinds(head, table, *columns, options)) refuse(head, table, options, mixed_kinds);
  if (is_hex_read_as_decimal(table, *columns, options)) {
    refuse(head, table, options, "the file looks like hex, so --raw does not settle the radix");
  }
  return *columns;
}

}  // namespace quatrot::logs
