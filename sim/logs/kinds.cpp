#include "sim/logs/kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "sim/logs/damage.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_tags = 40;

bool can_be_typed(std::string_view tag) {
  return excerpt(tag) == tag && tag.find('\'') == std::string_view::npos;
}

}  // namespace

Strangers find_strangers(Head head, const Table& table, const Columns& columns,
                         const ReadOptions& options) {
  struct Kind {
    std::size_t rows = 0;
    std::size_t units = 0;
    std::size_t rotations_before = 0;
  };
  if (!find_quaternions(table.names).empty()) return Strangers::none;
  const Places places(table, columns);
  std::map<std::vector<std::string_view>, Kind> kinds;
  std::vector<Kind*> turns;
  for (const Record& record : head.subspan(table.first_record)) {
    const Line line = table.read(record.text);
    const auto square = is_data(record) ? places.squared_norm(line, options) : std::nullopt;
    if (!square) continue;
    auto words = line.words();
    std::ranges::sort(words);
    Kind& kind = kinds[words];
    ++kind.rows;
    kind.units += is_unit_norm(square) ? 1 : 0;
    if (*square > 0) turns.push_back(&kind);
  }
  // Under a header, words are data. Between spaces, though, any prose may pass for a header.
  const bool is_one_table = table.header.line > 0 && table.separator != ' ';
  // Any three small numbers leave room for a w, so there the norm tells no kind from another.
  if (options.derive_w && options.match.empty() && !is_one_table && kinds.size() > 1) {
    return Strangers::taking_turns;
  }
  std::size_t rotations = 1;
  for (Kind* kind : turns) {
    rotations += kind->units > 1 && 4 * kind->units >= 3 * kind->rows ? 1 : 0;
    if (kind->units > 0 || is_one_table) continue;
    if (kind->rotations_before == 0) kind->rotations_before = rotations;
    if (kind->rotations_before < rotations) return Strangers::taking_turns;
  }
  const auto is_strange = [](const auto& entry) { return entry.second.units == 0; };
  const bool are_some =
      std::ranges::any_of(kinds, is_strange) && !std::ranges::all_of(kinds, is_strange);
  return are_some ? Strangers::some : Strangers::none;
}

bool has_other_shapes(Head head, const Table& table) {
  return std::ranges::any_of(head.subspan(table.first_record), [&](const Record& record) {
    const Line line = table.read(record.text);
    return is_data(record) && line.numbers() > 0 && !table.shape.fits(line.cells) &&
           is_a_damaged_row(line, table);
  });
}

std::vector<std::string_view> find_tags(Head head, const Table& table) {
  std::vector<std::string_view> tags;
  std::set<std::string_view> common;
  std::vector<Line> lines;
  for (const Record& record : head) {
    Line line = read_line(record.text, '\n', table.radix);
    if (is_data(record) && line.numbers() > 0 && record.line > table.header.line) {
      lines.push_back(std::move(line));
    }
  }
  for (const Line& line : lines) {
    if (line.numbers() < 3 || tags.size() == most_tags) continue;
    for (const std::string_view word : line.words()) {
      const auto lacks = [&](const Line& other) {
        return other.numbers() >= 3 && other.text.find(word) == std::string_view::npos;
      };
      if (common.contains(word) || !can_be_typed(word)) continue;
      if (std::ranges::count(tags, word) > 0) break;
      if (common.size() < most_tags && std::ranges::none_of(lines, lacks)) {
        common.insert(word);
        continue;
      }
      tags.push_back(word);
      break;
    }
  }
  return tags;
}

std::string match_option(std::string_view tag) {
  const bool is_plain = tag.find_first_of(" !\"#$&()*;<>?[\\]`{|}~") == std::string_view::npos;
  return fmt::format("--match {0}{1}{0}", is_plain ? "" : "'", tag);
}

std::string match_advice(const Table& table, const Columns& columns, const ReadOptions& options,
                         const Line& line) {
  if (line.words().empty() || !is_borne_out(table, columns, options)) return "";
  for (const std::string_view word : table.model.words()) {
    if (line.text.find(word) != std::string_view::npos || !can_be_typed(word)) continue;
    const auto agrees = [&](const Line& row) {
      return !row.is_like(table.model) || row.text.find(word) != std::string_view::npos;
    };
    return table.by_labels && std::ranges::all_of(table.sample, agrees) ? match_option(word) : "";
  }
  return "";
}

}  // namespace quatrot::logs
