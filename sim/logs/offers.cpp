#include "sim/logs/offers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <sstream>

#include "quatrot/error.hpp"
#include "sim/logs/columns.hpp"
#include "sim/logs/kinds.hpp"
#include "sim/logs/lookup.hpp"
#include "sim/logs/row.hpp"
#include "sim/logs/sieve.hpp"
#include "support/process.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_offers = 24;  // The list then fits on a terminal.

/// Nine in ten are nearly all. A short log may have one exception among three or more.
bool is_nearly_all(std::uint64_t part, std::uint64_t whole) {
  return 2 * part > whole && whole - part <= std::max<std::uint64_t>(1, whole / 10);
}

/// Returns the head as a file, in which a header keeps its line number.
std::string text_of(Head head) {
  std::string text;
  std::uint64_t next_line = 1;
  for (const Record& record : head) {
    text.append(std::min(record.line - next_line, last_line_for_a_header), '\n');
    text += (record.original.empty() ? record.text : record.original) + '\n';
    next_line = record.last_line + 1;
  }
  return text;
}

/// Returns a reader of the head, which offers nothing itself.
std::unique_ptr<Reader> trial_reader(Head head, ReadOptions trial, bool skips_bad) {
  trial.keep.clear();
  trial.encoding.clear();
  trial.skip_bad = skips_bad;
  trial.is_trial = true;
  trial.tell = [](const std::string&) {};
  const auto read =
      [file = std::make_shared<std::istringstream>(text_of(head))](std::span<char> buffer) {
        return static_cast<std::size_t>(file->read(buffer.data(), std::ssize(buffer)).gcount());
      };
  return std::make_unique<Reader>(Source{"the log", read}, std::move(trial));
}

/// Applies the rule by reading the head with `options`. Adds `--skip-bad` if they need it.
/// In a trial, the reader itself refuses a column that is named as another quantity.
bool passes_trial(Head head, ReadOptions& options) try {
  const auto reader = trial_reader(head, options, true);
  std::uint64_t rows = 0;
  std::uint64_t zeros = 0;  // A sensor sends zeros until it has a result.
  std::uint64_t units = 0;
  for (Row row; reader->next(row); ++rows) {
    double square = 0;
    for (const Number& component : row.q) square += component.value * component.value;
    zeros += square == 0 ? 1 : 0;
    units += is_unit_norm(square) ? 1 : 0;
  }
  // One row among many lines of text may have its norm by chance. A title and a header are few.
  if (rows == 1 && std::ranges::count_if(head, is_data) > 3) return false;
  options.skip_bad |= reader->skipped() > 0;
  // A row without a quaternion is of another kind, as when sensors take turns in one table.
  const std::uint64_t damaged = reader->skipped() - reader->skipped_blanks();
  return is_nearly_all(rows, rows + damaged) && is_nearly_all(units, rows - zeros);
} catch (const Error&) {
  return false;
}

/// Returns the options that say what to read, as they are typed.
std::string command_line(const ReadOptions& options) {
  constexpr std::array radixes = {"", "--raw", "--radix signed", "--radix unsigned", "--radix hex"};
  std::vector<std::string> columns = options.columns;
  for (std::string& name : columns) {
    if (name.find(',') != std::string::npos) name = fmt::format("\"{}\"", name);
  }
  std::vector<std::string> parts = {
      radixes.at(static_cast<std::size_t>(options.radix)),
      options.match.empty() ? "" : "--match " + shell_word(options.match),
      columns.empty() ? "" : "--columns " + shell_word(fmt::to_string(fmt::join(columns, ","))),
      options.order == Order::wxyz ? "--order wxyz" : "",
      options.order == Order::xyzw ? "--order xyzw" : "",
      options.derive_w ? "--derive-w" : "",
      options.skip_bad ? "--skip-bad" : ""};
  std::erase(parts, "");
  return fmt::to_string(fmt::join(parts, " "));
}

/// Returns "   for arm" or "   for q1 to q4", as far as the file names the columns.
std::string title_of(const Table& table, const Columns& columns) {
  const std::size_t first = std::ranges::min(columns);
  const std::size_t last = sorted(columns)[columns[0] == no_column ? 2 : 3];
  std::string title = table.header.name(table.model.tokens[first].cell);
  if (title.empty()) title = table.model.label_of(first);
  if (!table.names.name(last).empty()) {
    const std::string group = first < table.names.above.size() ? table.names.above[first] : "";
    title = std::string(trim(group + " " + title)) + " to " + table.names.name(last);
  }
  return title.empty() ? "" : "   for " + excerpt(title);
}

/// Offers the columns of `choice`, in both orders unless the names or the user have settled it.
void offer_columns(Offers& offers, Head head, const Table& table, const Choice& choice,
                   bool is_only_choice, const ReadOptions& base) {
  const auto offer = [&](const Columns& columns, std::optional<Order> order,
                         std::optional<Order> assumed) {
    ReadOptions options = base;
    options.order = order;
    options.columns.clear();
    ReadOptions by_order = options;
    by_order.order = assumed;
    for (const std::size_t column : columns) {
      if (column != no_column) options.columns.push_back(column_number(table, column));
    }
    if (!passes_trial(head, options)) return;
    std::string text = command_line(options);
    if (assumed && is_only_choice && passes_trial(head, by_order)) {
      text += " or " + command_line(by_order);
    }
    text += title_of(table, columns);
    if (assumed) text += assumed == Order::wxyz ? "   if w comes first" : "   if w comes last";
    offers.push_back({options, text});
  };
  if (choice.naming != Naming::letters && base.order) {
    offer(sorted(choice.columns), base.order, {});
  } else if (choice.naming != Naming::unsettled) {
    offer(choice.columns, {}, {});
  } else {
    offer(choice.columns, {}, Order::wxyz);
    offer(scalar_first(choice.columns, Order::xyzw), {}, Order::xyzw);
  }
}

/// Returns the head as the radix and the `--match` of `options` leave it.
std::vector<Record> sifted(Head head, const ReadOptions& options) {
  std::vector<Record> records;
  Sieve sieve(options);
  for (Record record : head) {
    if (sieve.pass(record) && is_worth_keeping(record)) records.push_back(std::move(record));
  }
  return records;
}

/// Returns the table as numbers in `--columns` count it, without a header that does not fit.
Table numbered_table(Head head, ReadOptions options) {
  options.columns = {"1"};
  return find_table(head, options);
}

/// Offers `options` as they are, or else with each group of columns that has a norm of 1.
Offers offers_with(Head head, const ReadOptions& options) {
  if (ReadOptions same = options; passes_trial(head, same)) return {{same, command_line(same)}};
  const std::vector<Record> records = sifted(head, options);
  const Table table = numbered_table(records, options);
  std::vector<Choice> choices = find_choices(table, options);
  const bool is_only_choice = choices.size() == 1;
  std::erase_if(choices, [](const Choice& choice) { return !choice.is_unit; });
  const auto may_be_flags = [&](const Choice& choice) {
    return !choice.is_named && !has_fractions(table, choice.columns, options);
  };
  if (!std::ranges::all_of(choices, may_be_flags)) std::erase_if(choices, may_be_flags);
  Offers offers;
  for (std::size_t i = 0; i < std::min(choices.size(), most_offers + 1); ++i) {
    offer_columns(offers, head, table, choices[i], is_only_choice, options);
  }
  return offers;
}

/// Offers the whole file, or else each kind of line in it.
Offers offers_in_radix(Head head, ReadOptions options) {
  Offers offers = offers_with(head, options);
  if (!offers.empty() || !options.match.empty()) return offers;
  const std::vector<Record> records = sifted(head, options);
  for (const std::string_view tag : find_tags(records, options.radix)) {
    options.match = tag;
    if (!sensor_quantity(tag).empty()) continue;
    std::ranges::move(offers_with(head, options), std::back_inserter(offers));
  }
  return offers;
}

std::string column_list(const Table& table) {
  std::vector<std::string> columns;
  for (std::size_t i = 0; i < table.model.tokens.size(); ++i) {
    const auto has_number = [&](const Line& row) {
      return is_numeric(text_at(row.cells, table.model.tokens[i].cell), table.radix);
    };
    const bool is_blank = table.model.tokens[i].text.empty();
    if (table.model.tokens[i].is_number ||
        (is_blank && std::ranges::any_of(table.sample, has_number)))
      columns.push_back(describe_column(table, i));
  }
  return columns.empty() ? "" : "\nAs --columns counts them, the numbers are in " + listed(columns);
}

Offers nearest_offers(Head head, const ReadOptions& given) {
  ReadOptions options = given;
  Offers offers = offers_in_radix(head, options);
  if (offers.size() == 1 && offers[0].text == command_line(given)) {
    options.skip_bad = true;  // The head reads well, so the bad row comes after it.
    return {{options, command_line(options)}};
  }
  const auto loses_no_row = [&](const Offers& found) {
    return !found.empty() && found[0].options.skip_bad == given.skip_bad;
  };
  const Radix decimal = given.radix == Radix::real ? Radix::raw : Radix::signed_codes;
  for (const Radix radix : {Radix::real, decimal, Radix::unsigned_codes, Radix::hex}) {
    // Any three small numbers leave room for a w, so there the norm cannot tell the radix.
    if (loses_no_row(offers) || given.derive_w || radix == given.radix) continue;
    options.radix = radix;
    Offers others = offers_in_radix(head, options);
    if (offers.empty() || loses_no_row(others)) offers = std::move(others);
  }
  if (!offers.empty()) return offers;
  options = given;
  options.derive_w = !given.derive_w;
  options.columns.clear();
  options.order.reset();
  offers = offers_in_radix(head, options);
  for (Offer& offer : offers) offer.text += options.derive_w ? "   if the sensor omits w" : "";
  return offers;
}

/// Returns why v cannot be read under an offer for q, or an empty text if it can.
std::string vector_fault(Head head, ReadOptions options) try {
  options.ignores_vectors = false;
  const auto reader = trial_reader(head, options, options.skip_bad);
  for (Row row; reader->next(row);) continue;
  return "";
} catch (const Error& fault) {
  const std::string_view text = fault.what();
  return std::string(text.substr(0, text.find('\n')));
}

// Column numbers pass over a header that does not fit the rows, and v's names go with that header.
void add_vector(Offer& offer, Head head, const ReadOptions& given) {
  ReadOptions numbered = offer.options;
  const Header header = find_table(head, given).header;
  std::string numbers;
  for (VectorColumns& vector : numbered.vectors) {
    for (std::string& item : vector.items) {
      const auto named = columns_named(header, item);
      if (!is_column_number(item) && named.size() == 1) item = std::to_string(named[0] + 1);
    }
    numbers += fmt::format("{} {} ", vector.role.option, fmt::join(vector.items, ","));
  }
  const std::string fault = vector_fault(head, offer.options);
  if (fault.empty()) return;
  if (vector_fault(head, numbered).empty()) {
    offer.text.insert(0, numbers);
    offer.options = numbered;
  } else {
    offer.text += fmt::format("\n    That reads q, but not yet {}: {}",
                              given.vectors.size() > 1 ? "v and t" : "v", fault);
  }
}

}  // namespace

// A fault in the vector must not hide the offers for q.
Offers find_offers(Head head, const ReadOptions& given) {
  if (given.is_trial) return {};
  Offers offers = nearest_offers(head, given);
  if (!offers.empty() || given.vectors.empty()) return offers;
  ReadOptions for_q = given;
  for_q.ignores_vectors = true;
  if (ReadOptions same = for_q; passes_trial(head, same) && same.skip_bad == given.skip_bad)
    return {};
  offers = nearest_offers(head, for_q);
  for (Offer& offer : offers) add_vector(offer, head, given);
  return offers;
}

std::string advice_text(Head head, const Offers& offers, const ReadOptions& given) {
  if (offers.empty()) return column_list(numbered_table(head, given));
  const std::string typed = command_line(given);
  if (offers[0].text.empty()) return ". Leave out " + typed;
  std::string text = offers.size() == 1 ? ". Give" : ". Give one of these";
  text += typed.empty() ? ":" : ", in place of " + typed + ":";
  for (std::size_t i = 0; i < offers.size(); ++i) {
    if (i == most_offers) return text + "\nThe list is cut: there are more.";
    text += "\n  " + offers[i].text;
  }
  return text;
}

}  // namespace quatrot::logs
