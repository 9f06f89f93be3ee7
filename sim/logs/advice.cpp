#include "sim/logs/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "quatrot/error.hpp"
#include "sim/logs/kinds.hpp"
#include "sim/logs/offers.hpp"
#include "sim/logs/shapes.hpp"
#include "sim/logs/sieve.hpp"

namespace quatrot::logs {
namespace {

struct RadixOption {
  Radix radix;
  std::string_view option;
  std::string_view numbers;
};

constexpr std::array<RadixOption, 3> radix_options = {{
    {Radix::signed_codes, "--raw", "integer codes"},
    {Radix::unsigned_codes, "--radix unsigned", "unsigned codes"},
    {Radix::hex, "--radix hex", "hex"},
}};

std::string names_of(const Table& table) {
  if (table.by_labels) return "the labels";
  return fmt::format("the names on line {}", table.header.line);
}

/// Which component the names lack; empty unless they have three.
std::string missing_component_text(const Table& table, const ReadOptions& options) {
  if (!find_choices(table, options).empty()) return "";
  for (const Triple& triple : find_triples(table.names)) {
    if (!triple.is_rotation) continue;
    const bool may_derive = triple.missing == 0 && has_unit_norm(table, triple.columns, options);
    return fmt::format("{} ({}) have three components of a quaternion, and {} is missing{}",
                       names_of(table), listed_names(table.names), excerpt(triple.missing_name),
                       may_derive ? ". If the sensor sends only x, y and z, give --derive-w" : "");
  }
  return "";
}

std::string why_unsettled(const Table& table, const ReadOptions& options) {
  const auto choices = find_choices(table, options);
  if (choices.size() > 1 && choices[0].is_named) {
    return names_of(table) + " allow more than one quaternion";
  }
  const std::string names = listed_names(table.by_labels ? table.names : table.header);
  const std::string text = names.empty()
                               ? "no header names the columns"
                               : fmt::format("{} ({}) do not tell which columns are {}x, y and z",
                                             names_of(table), names, options.derive_w ? "" : "w, ");
  if (choices.size() > 1) {
    return text + ", and more than one group of numbers could be the quaternion";
  }
  return choices.empty() || !(choices[0].is_unit || choices[0].is_named)
             ? text
             : text + ", and the order is never guessed";
}

std::string why_nothing_to_offer(Head head, const Table& table, const ReadOptions& options) {
  if (!options.match.empty() && std::ranges::all_of(head, &Record::left_out)) {
    return fmt::format("no line holds '{}', which --match asks for", excerpt(options.match));
  }
  if (std::string shape = unread_shape(head); !shape.empty()) return shape;
  if (options.derive_w && !find_quaternions(table.names).empty()) {
    return names_of(table) + " have all four components: leave out --derive-w";
  }
  if (std::string missing = missing_component_text(table, options); !missing.empty()) {
    return missing;
  }
  if (const auto tags = find_tags(head, table);
      tags.size() > 1 && (options.derive_w || tags.size() < table.sample.size())) {
    return fmt::format(
        "the file mixes kinds of line ({}): give --match with a text that only the quaternions' "
        "lines hold",
        fmt::join(tags, " "));
  }
  if (table.model.numbers() < options.components()) {
    std::string text = fmt::format(
        "found no header that names a quaternion, and no row of {} numbers, in lines 1 to {}",
        options.derive_w ? "three" : "four", head.back().last_line);
    if (options.radix == Radix::hex) {
      return text + fmt::format(". At --width {}, a packed word has {} digits",
                                options.format.width,
                                hex_digits(options.components(), options.format));
    }
    const std::string_view last = trim(head.back().text);
    if (!bare_hex(last.substr(0, last.find(' '))).empty() && table.sample.empty()) {
      return text + ". For hex, give --radix hex, and check --width";
    }
    return table.sample.empty()
               ? text
               : text + ". If the three are a quaternion's x, y and z, give --derive-w";
  }
  if (options.derive_w) return why_unsettled(table, options) + ". Give --columns X,Y,Z";
  const auto choices = find_choices(table, options);
  const std::string doubt = ": is a column missing, or is --frac or --radix wrong? If not, give ";
  if (choices.size() == 1 && !choices[0].is_unit) {
    return fmt::format("{}, and columns {} do not have a norm of 1{}their --order",
                       why_unsettled(table, options),
                       describe_columns(table, sorted(choices[0].columns)), doubt);
  }
  return why_unsettled(table, options) +
         ", and no four numbers that belong together have a norm of 1" + doubt +
         "--columns W,X,Y,Z, as names or as numbers from 1";
}

std::string refusal(Head head, const Table& table, const ReadOptions& options) {
  if (head.size() <= 1 && !unread_shape(head).empty()) {
    return why_nothing_to_offer(head, table, options);
  }
  ReadOptions tried = options;
  tried.columns.clear();
  const Offers plain = find_offers(head, table, options, "");
  if (!options.derive_w && (plain.empty() || has_other_shapes(head, table))) {
    const Offers by_tag = trials_by_tag(head, table, tried, "");
    if (!by_tag.empty()) return "the file mixes kinds of line" + listed(by_tag, options);
  }
  // Without w, the norm cannot tell one radix from another.
  const bool may_be_another_radix = std::ranges::none_of(plain, &Offer::is_unit) &&
                                    !options.derive_w && options.radix != Radix::hex;
  for (const auto& [radix, option, numbers] :
       std::span(radix_options).first(may_be_another_radix ? radix_options.size() : 0)) {
    tried.radix = radix;
    const std::string lead = fmt::format("{} ", option);
    Offers offers = trial(head, table, tried, lead);
    if (offers.empty()) offers = trials_by_tag(head, table, tried, lead);
    if (offers.empty()) continue;
    const Record& first =
        head[table.sample.empty() ? 0 : std::min(table.first_record, head.size() - 1)];
    return fmt::format("from line {} on, the file looks like {}{}", first.line, numbers,
                       listed(offers, options));
  }
  return plain.empty() ? why_nothing_to_offer(head, table, options)
                       : why_unsettled(table, options) + listed(plain, options);
}

const RadixOption* likelier_radix(const Table& table, const Columns& columns, ReadOptions options) {
  if (options.derive_w || has_unit_norm(table, columns, options)) return nullptr;
  for (const RadixOption& other : radix_options) {
    options.radix = other.radix;
    if (has_unit_norm(table, columns, options)) return &other;
  }
  return nullptr;
}

// Hex without a letter is read as decimal with no fault. Its zeros in front give it away.
void refuse_hex_as_decimal(const Table& table, const Columns& columns, const ReadOptions& options) {
  const RadixOption* likelier = likelier_radix(table, columns, options);
  if (options.radix != Radix::raw || likelier == nullptr || likelier->radix != Radix::hex) return;
  const Places places(table, columns);
  for (const Line& row : table.sample) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view text = places.find(row, i).value_or("");
      if (text.size() < 2 || text[0] != '0') continue;
      throw Error(
          "the file looks like hex, in which its norm is 1: give --radix hex. If it is decimal all "
          "the same, say so with --radix");
    }
  }
}

}  // namespace

Columns settle_columns(Head head, const Table& table, const ReadOptions& options) {
  const bool has_table = table.header.line > 0 || table.model.numbers() >= options.components();
  const auto columns = has_table ? choose_columns(table, options) : std::nullopt;
  const auto may_be_the_wrong_kind = [&] {
    return options.columns.empty() && !options.skip_bad &&
           !is_borne_out(table, *columns, options) && has_other_shapes(head, table) &&
           find_tags(head, table).size() > 1;
  };
  if (!columns || find_strangers(head, table, *columns, options) == Strangers::taking_turns ||
      may_be_the_wrong_kind()) {
    throw Error(refusal(head, table, options));
  }
  refuse_hex_as_decimal(table, *columns, options);
  return *columns;
}

std::string radix_advice(const Table& table, const Columns& columns, const ReadOptions& options) {
  const RadixOption* likelier = likelier_radix(table, columns, options);
  return likelier == nullptr ? ""
                             : fmt::format("for {}, give {}", likelier->numbers, likelier->option);
}

}  // namespace quatrot::logs
