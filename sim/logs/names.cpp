#include "sim/logs/names.hpp"

#include <algorithm>
#include <initializer_list>
#include <map>
#include <numeric>
#include <optional>

#include "sim/logs/fields.hpp"

namespace quatrot::logs {
namespace {

using Words = std::vector<std::string>;
using WordList = std::initializer_list<std::string_view>;

// Longer text is prose, and the work on a name grows with the square of its length.
constexpr std::size_t longest_name = 200;
constexpr std::size_t most_words = 32;

constexpr std::array<std::string_view, 11> component_words = {"w", "x",    "y",      "z", "i", "j",
                                                              "k", "real", "scalar", "r", "s"};

bool is_one_of(std::string_view word, WordList list) { return std::ranges::count(list, word) > 0; }

bool is_component(std::string_view word) {
  return is_column_number(word) || std::ranges::count(component_words, word) > 0;
}

bool is_quaternion_word(std::string_view word) {
  return word == "q" || word == "qua" || word.starts_with("quat");
}

bool is_derived_word(std::string_view word) {
  return is_one_of(word, {"delta", "dq", "reset", "inc", "dot", "cov", "covariance", "var",
                          "variance", "std", "stddev", "sigma", "err", "error", "bias"});
}

/// Drops units, as in "qw [-]", and keeps indices, as in "q[0]" and "Quaternion (w)".
std::string without_units(std::string_view name) {
  std::string kept;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool opens = name[at] == '(' || name[at] == '[';
    const std::size_t close = opens ? name.find(name[at] == '(' ? ')' : ']', at) : name.size();
    if (close >= name.size()) {
      kept += name[at];
      continue;
    }
    const std::string inside = lower_case(trim(name.substr(at + 1, close - at - 1)));
    const bool is_index = is_component(inside) && inside != "s";  // "s" is mostly seconds.
    kept += is_index ? " " + inside + " " : " ";
    at = close;
  }
  return kept;
}

/// pandas, R and MATLAB rename a second "x" to "x.1" or "x_1".
std::string_view without_copy_number(std::string_view name) {
  const std::size_t mark = name.find_last_not_of("0123456789");
  if (mark >= name.size() - 1 || (name[mark] != '.' && name[mark] != '_')) return name;
  const std::string_view base = name.substr(0, name.find_last_not_of("._", mark) + 1);
  return is_one_of(lower_case(base), {"w", "x", "y", "z"}) ? base : name;
}

enum class Letter : std::uint8_t { none, lower, upper, digit, foreign };

Letter letter_kind(char c) {
  if (c >= 'a' && c <= 'z') return Letter::lower;
  if (c >= 'A' && c <= 'Z') return Letter::upper;
  if (c >= '0' && c <= '9') return Letter::digit;
  return static_cast<unsigned char>(c) >= 0x80 ? Letter::foreign : Letter::none;
}

/// Splits "imu1.quatW (-)" into imu, 1, quat, w.
Words words_of(std::string_view name) {
  Words words;
  if (name.size() > longest_name) return words;
  Letter previous = Letter::none;
  for (const char c : without_units(name)) {
    const Letter kind = letter_kind(c);
    const bool goes_on = kind == previous || (previous == Letter::upper && kind == Letter::lower);
    previous = kind;
    if (kind == Letter::none) continue;
    if (!goes_on) words.emplace_back();
    if (words.back() == "0") words.back().clear();
    words.back() += c;
  }
  for (std::string& word : words) word = lower_case(word);
  return words;
}

std::string run_together(const Words& words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

/// A family is the columns whose names differ in one component only, such as quat_w and quat_x.
struct Family {
  Words stem;
  std::map<std::string, std::vector<std::size_t>, std::less<>> members;

  [[nodiscard]] bool has(std::string_view component) const { return members.contains(component); }
  [[nodiscard]] bool has_all(WordList components) const {
    return std::ranges::all_of(components, [&](auto component) { return has(component); });
  }
  [[nodiscard]] bool says(WordList words) const {
    return std::ranges::any_of(stem, [&](const auto& word) { return is_one_of(word, words); });
  }
  [[nodiscard]] bool says_quaternion() const {
    return std::ranges::any_of(stem, is_quaternion_word);
  }
  [[nodiscard]] bool says_rotation() const {
    return says_quaternion() ||
           says({"orientation", "orient", "ori", "attitude", "att", "rotation", "rot"});
  }
};

constexpr std::size_t least_members = 3;  // A smaller family cannot be a quaternion.

using Families = std::map<std::string, Family>;

/// Files `column` under each part of its name that could be the component.
void add_to_families(Families& families, const Words& words, std::size_t column) {
  if (words.size() > most_words) return;
  const std::string name = run_together(words);
  for (std::size_t i = 0, start = 0; i < words.size(); start += words[i++].size()) {
    const std::string& word = words[i];
    const auto add = [&](const std::string& component, const std::string& before,
                         const std::string& after) {
      Family& family =
          families[std::string(name).replace(start + before.size(), component.size(), "*")];
      family.members[component].push_back(column);
      if (family.members.size() < least_members) return;
      family.stem = words;
      family.stem[i] = before + after;
    };
    if (is_component(word)) {
      add(word, "", "");
      continue;
    }
    for (const std::string_view component : component_words) {
      const std::size_t rest = word.size() - component.size();
      if (word.ends_with(component)) add(std::string(component), word.substr(0, rest), "");
      if (word.starts_with(component) && is_quaternion_word(word.substr(component.size()))) {
        add(std::string(component), "", word.substr(component.size()));
      }
    }
  }
}

enum class Rank : std::uint8_t { derived, scattered, likely };

struct Reading {
  NamedQuaternion quaternion;
  Rank rank{};
  bool says_rotation = false;
};

using Components = std::array<std::string_view, 4>;

/// Where a name repeats, only four columns side by side, scalar first or last, belong together.
std::vector<Columns> placements(const Family& family, const Components& components) {
  std::array<const std::vector<std::size_t>*, 4> found{};
  for (std::size_t i = 0; i < 4; ++i) found.at(i) = &family.members.find(components.at(i))->second;
  if (std::ranges::all_of(found, [](const auto* columns) { return columns->size() == 1; })) {
    return {{found[0]->front(), found[1]->front(), found[2]->front(), found[3]->front()}};
  }
  const auto is_at = [&](std::size_t component, std::size_t column) {
    return std::ranges::binary_search(*found.at(component), column);
  };
  std::vector<Columns> first;
  std::vector<Columns> last;
  for (const std::size_t x : *found[1]) {
    if (!is_at(2, x + 1) || !is_at(3, x + 2)) continue;
    if (is_at(0, x - 1)) first.push_back({x - 1, x, x + 1, x + 2});
    if (is_at(0, x + 3)) last.push_back({x + 3, x, x + 1, x + 2});
  }
  // In w x y z w x y z, the x y z w in the middle would join halves of two sensors.
  if (first.size() == last.size()) first.insert(first.end(), last.begin(), last.end());
  return first.size() > last.size() ? first : last;
}

std::optional<std::string_view> scalar_of(const Family& family) {
  for (const std::string_view name : {"w", "real", "scalar"}) {
    if (family.has(name)) return name;
  }
  if (!family.says_quaternion()) return std::nullopt;
  for (const std::string_view name : {"r", "s"}) {
    if (family.has(name)) return name;
  }
  if (family.has("0") && !family.has("1")) return "0";
  return std::nullopt;
}

/// Returns the sets of four names that would make `family` a quaternion, with the scalar first.
std::vector<std::pair<Components, Naming>> patterns_of(const Family& family) {
  const std::string_view scalar = scalar_of(family).value_or("w");
  std::vector<std::pair<Components, Naming>> patterns = {
      {{scalar, "x", "y", "z"}, Naming::letters}, {{scalar, "i", "j", "k"}, Naming::letters}};
  if (!family.says_rotation() || family.has("5") || family.has_all({"0", "4"})) return patterns;
  // An array called "quat" is scalar last as often as first. Only q0 has a convention.
  if (family.has("4")) {
    patterns.push_back({{"1", "2", "3", "4"}, Naming::unsettled});
  } else if (family.has("0") || !family.has(scalar)) {
    patterns.push_back(
        {{"0", "1", "2", "3"}, family.says({"q"}) ? Naming::from_q0 : Naming::unsettled});
  } else {
    patterns.push_back({{scalar, "1", "2", "3"}, Naming::letters});
  }
  return patterns;
}

void add_readings(std::vector<Reading>& readings, Family family, const Family& bare) {
  // qx, qy and qz may leave their scalar a bare w.
  const auto bare_scalar = scalar_of(bare);
  if (bare_scalar && !scalar_of(family) && family.says_quaternion() && !family.has("1")) {
    family.members["w"] = bare.members.find(*bare_scalar)->second;
  }
  for (const auto& [names, naming] : patterns_of(family)) {
    if (!family.has_all({names[0], names[1], names[2], names[3]})) continue;
    for (const Columns& columns : placements(family, names)) {
      const bool side_by_side = std::ranges::max(columns) - std::ranges::min(columns) == 3;
      Rank rank = side_by_side || family.says_rotation() ? Rank::likely : Rank::scattered;
      if (std::ranges::any_of(family.stem, is_derived_word)) rank = Rank::derived;
      readings.push_back({{columns, naming}, rank, family.says_rotation()});
    }
  }
}

Families families_of(const std::vector<std::string>& names) {
  Families families;
  for (std::size_t column = 0; column < names.size(); ++column) {
    add_to_families(families, words_of(without_copy_number(names[column])), column);
  }
  return families;
}

void add_triples(std::vector<Triple>& triples, const Family& family, const Components& components,
                 const Header& header) {
  const auto lacks = [&](std::string_view component) { return !family.has(component); };
  if (std::ranges::count_if(components, lacks) != 1) return;
  const std::size_t missing = std::ranges::find_if(components, lacks) - components.begin();
  for (std::size_t copy = 0;; ++copy) {
    Triple triple{
        .missing = missing,
        .missing_name = std::string(components.at(missing)),
        .is_rotation = missing > 0 || family.says_rotation() || run_together(family.stem).empty()};
    for (std::size_t i = 0; i < 4; ++i) {
      const auto member = family.members.find(components.at(i));
      if (i != missing && copy == member->second.size()) return;
      triple.columns.at(i) = i == missing ? no_column : member->second[copy];
    }
    if (is_column_number(triple.missing_name)) {
      std::string name = header.names[triple.columns.at((missing + 1) % 4)];
      const std::string& sister = header.names[triple.columns.at((missing + 2) % 4)];
      const auto digit = std::ranges::mismatch(name, sister).in1;
      if (digit != name.end()) *digit = triple.missing_name[0];
      triple.missing_name = name;
    }
    triples.push_back(triple);
  }
}

std::vector<Reading> best_readings(const std::vector<std::string>& names) {
  Families families = families_of(names);
  const Family& bare = families["*"];
  std::vector<Reading> readings;
  for (const auto& [pattern, family] : families) {
    if (family.members.size() >= least_members) add_readings(readings, family, bare);
  }
  if (readings.empty()) return readings;
  const Rank best = std::ranges::max(readings, {}, &Reading::rank).rank;
  std::erase_if(readings, [&](const Reading& reading) { return reading.rank != best; });
  return readings;
}

/// Joins each name to the one above it. A merged cell is saved in its first column only.
std::vector<std::string> two_row_names(const Header& header) {
  std::vector<std::string> names;
  if (header.above.empty()) return names;
  std::string group;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (column < header.above.size() && !header.above[column].empty()) {
      group = header.above[column].substr(0, longest_name);
    }
    names.emplace_back(trim(group + " " + header.names[column]));
  }
  return names;
}

}  // namespace

std::string Header::name(std::size_t column) const {
  if (column < names.size() && !names[column].empty()) return names[column];
  return column < above.size() ? above[column] : "";
}

std::vector<NamedQuaternion> find_quaternions(const Header& header) {
  std::vector<Reading> readings = best_readings(header.names);
  if (readings.size() != 1) {
    std::vector<Reading> grouped = best_readings(two_row_names(header));
    if (!grouped.empty() && std::ranges::all_of(grouped, &Reading::says_rotation)) {
      readings = std::move(grouped);
    }
  }
  std::vector<NamedQuaternion> found;
  found.reserve(readings.size());
  for (const Reading& reading : readings) found.push_back(reading.quaternion);
  std::ranges::sort(found, {}, &NamedQuaternion::columns);
  return found;
}

std::vector<Triple> find_triples(const Header& header) {
  std::vector<Triple> triples;
  for (const auto& [pattern, family] : families_of(header.names)) {
    for (const auto& [names, naming] : patterns_of(family))
      add_triples(triples, family, names, header);
  }
  return triples;
}

bool names_the_missing(const Header& header, const Triple& triple, std::string_view name) {
  const Words words = words_of(name);
  if (words.empty()) return false;
  const std::string& last = words.back();
  if (last == triple.missing_name || last == "q" + triple.missing_name) return true;
  if (triple.missing > 0) return false;
  const auto says_scalar = [](const std::string& word) {
    return is_one_of(word, {"w", "qw", "real", "re", "scalar", "eta", "cos"});
  };
  const bool is_short = name.size() <= header.names[triple.columns[1]].size();
  return std::ranges::any_of(words, says_scalar) ||
         (is_short && is_one_of(last, {"r", "s", "0", "4"}));
}

bool says_quaternion(std::string_view name) {
  return std::ranges::any_of(words_of(name), is_quaternion_word);
}

std::string_view other_quantity(std::string_view name) {
  for (const std::string& word : words_of(name)) {
    if (word == "t") return "time";
    for (const std::string_view start :
         {"time", "stamp", "seconds", "millis", "index", "frame", "packet", "count", "sample",
          "roll", "pitch", "yaw", "accuracy", "temp"}) {
      if (word.starts_with(start)) return start;
    }
  }
  return "";
}

std::string sensor_quantity(std::string_view name) {
  for (const std::string& word : words_of(name)) {
    const bool has_axis = word.find_last_of("xyz") == word.size() - 1;
    std::string stem = word.substr(0, word.size() - (has_axis ? 1 : 0));
    if (is_derived_word(word) || word.starts_with("accel") || word.starts_with("gyr") ||
        word.starts_with("magnet") ||
        is_one_of(word, {"gravity", "velocity", "angles", "rpy", "ypr"}) ||
        is_one_of(stem, {"acc", "mag", "pos", "position", "vel", "speed", "rate", "euler"}) ||
        (has_axis && is_one_of(stem, {"a", "g", "m", "t"}))) {
      return stem;
    }
  }
  return "";
}

std::vector<std::size_t> columns_named(const Header& header, std::string_view name) {
  const std::string plain = run_together(words_of(name));
  const std::vector<std::string> grouped = two_row_names(header);
  std::vector<std::size_t> found;
  for (const auto* names : {&header.names, &header.above, &grouped}) {
    for (const bool exactly : {true, false}) {
      for (std::size_t column = 0; column < names->size(); ++column) {
        const std::string& text = (*names)[column];
        if (exactly ? text == name : !plain.empty() && run_together(words_of(text)) == plain) {
          found.push_back(column);
        }
      }
      if (!found.empty()) return found;
    }
  }
  return found;
}

bool is_column_number(std::string_view item) {
  return !item.empty() && item.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace quatrot::logs
