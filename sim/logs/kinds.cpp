#include "sim/logs/kinds.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "sim/logs/row.hpp"

namespace quatrot::logs {
namespace {

constexpr std::size_t most_tags = 64;  // Each costs a trial.
// If lines of one length start with more words than this, the words are names and not tags.
constexpr std::size_t most_tags_of_a_length = 12;

}  // namespace

bool mixes_kinds(Head head, const Table& table, const Columns& columns,
                 const ReadOptions& options) {
  struct Kind {
    std::size_t rows = 0;
    std::size_t units = 0;
    std::size_t rotations_before = 0;
  };
  // Under a header, words are data. Between spaces, though, any prose may pass for a header.
  const bool is_one_table = table.header.line > 0 && table.separator != ' ';
  if (is_one_table || !find_quaternions(table.names).empty()) return false;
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
  // Any three small numbers leave room for a w, so there the norm tells no kind from another.
  if (options.derive_w && options.match.empty() && kinds.size() > 1) return true;
  std::size_t rotations = 1;
  for (Kind* kind : turns) {
    rotations += kind->units > 1 && 4 * kind->units >= 3 * kind->rows ? 1 : 0;
    if (kind->units > 0) continue;
    if (kind->rotations_before == 0) kind->rotations_before = rotations;
    if (kind->rotations_before < rotations) return true;
  }
  return false;
}

// A line's tag is its first word that some other line lacks, or else its first word.
std::vector<std::string_view> find_tags(Head head, Radix radix) {
  std::vector<Line> lines;
  std::map<std::string_view, std::size_t> lines_with_word;
  for (const Record& record : head) {
    const Line line = read_line(record.text, '\n', radix);
    const auto words = line.words();
    if (!is_data(record) || line.numbers() < 3 || words.empty()) continue;
    for (const auto word : std::set(words.begin(), words.end())) ++lines_with_word[word];
    lines.push_back(line);
  }
  std::map<std::size_t, std::map<std::string_view, std::size_t>> tags_by_length;
  for (const Line& line : lines) {
    const auto is_shared = [&](auto word) { return lines_with_word[word] == lines.size(); };
    ++tags_by_length[line.numbers()][std::ranges::min(line.words(), {}, is_shared)];
  }
  std::set<std::string_view> tags;
  for (const auto& [length, counts] : tags_by_length) {
    for (const auto& [tag, count] : counts) {
      const bool marks_a_kind = count > 1 && counts.size() <= most_tags_of_a_length;
      if (marks_a_kind && excerpt(tag) == tag && tags.size() < most_tags) tags.insert(tag);
    }
  }
  return {tags.begin(), tags.end()};
}

}  // namespace quatrot::logs
