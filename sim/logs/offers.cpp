#include "sim/logs/offers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "sim/logs/kinds.hpp"
#include "sim/logs/sieve.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_offers = 12;

/// "arm_imu", "qA_1 to qA_4" or "Rotation", as far as the file tells.
std::string title_of(const Table& table, const Columns& columns) {
  const Columns in_file = sorted(columns);
  const std::size_t first = in_file[0];
  const std::size_t last = in_file[in_file[3] == no_column ? 2 : 3];
  if (table.names.name(first).empty()) {
    const std::string cell = table.header.name(table.model.tokens[first].cell);
    return excerpt(cell.empty() ? table.model.label_of(first) : cell);
  }
  const std::string group = first < table.names.above.size() ? table.names.above[first] : "";
  return excerpt(trim(group + " " + table.names.names[first])) + " to " +
         excerpt(table.names.name(last));
}

Offer offer_of(const Table& table, const Choice& choice, bool is_alone, const std::string& lead,
               const ReadOptions& options) {
  const std::string title = title_of(table, choice.columns);
  const auto line = [&](const Columns& columns, const std::string& remark) {
    std::vector<std::string> numbers;
    for (const std::size_t column : columns) {
      if (column != no_column) numbers.push_back(column_number(table, column));
    }
    std::string text = fmt::format("\n  {}--columns {}", lead, fmt::join(numbers, ","));
    for (const Order order : {Order::wxyz, Order::xyzw}) {
      if (!is_alone || options.derive_w || scalar_first(sorted(columns), order) != columns) {
        continue;
      }
      text += fmt::format(" or {}--order {}", lead, order == Order::wxyz ? "wxyz" : "xyzw");
    }
    if (title.empty() || (is_alone && !remark.empty())) {
      return remark.empty() ? text : text + "  " + remark;
    }
    return text + "   for " + title + (remark.empty() ? "" : "," + remark);
  };
  Offer offer{
      .text = "",
      .is_unit = choice.is_unit,
      .is_more_than_flags = choice.is_named || has_fractions(table, choice.columns, options)};
  if (is_alone && choice.is_named && choice.naming != Naming::unsettled && !lead.empty()) {
    offer.text = fmt::format("\n  {}  for {}", lead, title);
  } else if (choice.naming != Naming::unsettled) {
    offer.text = line(choice.columns, "");
  } else {
    offer.text = line(choice.columns, " if w comes first") +
                 line(scalar_first(choice.columns, Order::xyzw), " if w comes last");
  }
  return offer;
}

}  // namespace

Offers find_offers(Head head, const Table& table, const ReadOptions& options,
                   const std::string& lead) {
  std::vector<Choice> choices = find_choices(table, options);
  const bool is_alone = choices.size() == 1;
  std::set<std::size_t> in_rotations;
  for (const Choice& choice : choices) {
    if (choice.is_unit) in_rotations.insert(choice.columns.begin(), choice.columns.end());
  }
  // In x y z w x y z, the names allow two readings and the norm one.
  std::erase_if(choices, [&](const Choice& c) {
    return !c.is_unit && (!c.is_named || in_rotations.contains(c.columns[0]));
  });
  Offers offers;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const std::size_t first = i;
    while (i + 1 < choices.size() && !choices[i].is_named &&
           std::ranges::min(choices[i + 1].columns) <= std::ranges::max(choices[i].columns)) {
      ++i;
    }
    if (offers.size() <= most_offers &&
        find_strangers(head, table, choices[first].columns, options) != Strangers::none) {
      return {};
    }
    Offer& offer = offers.emplace_back(offer_of(table, choices[first], is_alone, lead, options));
    if (i == first) continue;
    // Of groups that overlap one is right at most, and nothing tells which.
    offer.text = fmt::format(
        "\n  {}--columns W,X,Y,Z   from among columns {} to {}, where several runs of four have a "
        "norm of 1",
        lead, column_number(table, std::ranges::min(choices[first].columns)),
        column_number(table, std::ranges::max(choices[i].columns)));
  }
  return offers;
}

Offers trial(Head head, const Table& table, const ReadOptions& options, const std::string& lead) {
  std::vector<Record> sifted;
  Sieve sieve(options);
  for (Record record : head) {
    if (!sieve.pass(record) || !is_worth_keeping(record)) continue;
    if (!record.left_out || record.line <= table.header.line) sifted.push_back(std::move(record));
  }
  Offers offers = find_offers(sifted, find_table(sifted, options), options, lead);
  std::erase_if(offers, [](const Offer& offer) { return !offer.is_unit; });
  return offers;
}

Offers trials_by_tag(Head head, const Table& table, ReadOptions options, const std::string& lead) {
  Offers offers;
  for (const std::string_view tag : find_tags(head, table)) {
    options.match = tag;
    std::ranges::move(trial(head, table, options, lead + match_option(tag) + " "),
                      std::back_inserter(offers));
  }
  return offers;
}

std::string listed(Offers offers, const ReadOptions& options) {
  if (std::ranges::any_of(offers, &Offer::is_more_than_flags)) {
    std::erase_if(offers, [](const Offer& offer) { return !offer.is_more_than_flags; });
  }
  std::string text = offers.size() == 1 ? ". Give" : ". Give one of";
  if (options.order || !options.columns.empty()) {
    text += options.order ? ", in place of --order," : ", in place of --columns,";
  }
  for (std::size_t i = 0; i < std::min(offers.size(), most_offers); ++i) text += offers[i].text;
  if (offers.size() > most_offers) {
    text += fmt::format("\nThe list is cut: there are {} more.", offers.size() - most_offers);
  }
  return text;
}

}  // namespace quatrot::logs
