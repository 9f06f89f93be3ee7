#include "sim/logs/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "quatrot/error.hpp"
#include "sim/logs/lookup.hpp"
#include "sim/logs/row.hpp"

namespace quatrot::logs {
namespace {

// No sensor or filter drifts as far as this from a norm of 1.
constexpr double far_from_unit = 0.05;

template <class Test>
bool mostly(const Table& table, Test test) {
  return !table.sample.empty() &&
         4 * std::ranges::count_if(table.sample, test) >= 3 * std::ssize(table.sample);
}

/// Whether the column that makes `triple` into `columns` shows that it is the missing component:
/// by its name and its place, or because the norm is 1 only thanks to it.
bool is_missing_component(const Table& table, const Triple& triple, const Columns& columns,
                          const ReadOptions& options) {
  const std::string name = table.names.name(columns.at(triple.missing));
  const std::string sibling = table.names.name(std::ranges::min(triple.columns));
  if (!sensor_quantity(name).empty() && sensor_quantity(name) != sensor_quantity(sibling)) {
    return false;
  }
  const bool is_in_place = triple.missing == 0 || columns == sorted(columns) ||
                           columns == scalar_first(sorted(columns), Order::xyzw);
  if (is_in_place && names_the_missing(table.names, triple, name)) return true;
  const Places places(table, columns);
  const auto matters = [&](const Line& row) {
    const Number number = places.parse(row, triple.missing, options).number;
    return number.fraction != 0 && std::pow(number.value, 2) > 2 * norm_slack;
  };
  return has_unit_norm(table, columns, options) &&
         2 * std::ranges::count_if(table.sample, matters) >= std::ssize(table.sample);
}

/// Returns the group as a choice if its names allow that. Beside three named components, the fourth
/// column has to show what it is, or a time or a small rate would pass for it.
std::optional<Choice> as_names_allow(const Table& table, const Columns& group,
                                     const std::vector<Triple>& triples,
                                     const ReadOptions& options) {
  std::set<std::string_view> quantities;
  for (const std::size_t column : group) {
    if (column != no_column) quantities.insert(other_quantity(table.names.name(column)));
  }
  if (quantities.size() > 1) return std::nullopt;
  // Most labels before several numbers are tags, but that of "t=0.01, 0.6, 0, 0.8" is not.
  const std::size_t first = std::ranges::min(group);
  if (!table.model.tokens[first].label.empty() &&
      other_quantity(table.model.label_of(first)) == "time")
    return std::nullopt;
  for (const Triple& triple : triples) {
    const auto is_outside = [&](std::size_t column) {
      return column == no_column || std::ranges::count(triple.columns, column) == 0;
    };
    const auto outside = std::ranges::count_if(group, is_outside);
    if (outside == 4) continue;
    if (outside > 1) return std::nullopt;
    Columns columns = triple.columns;
    const std::size_t fourth = columns.at(triple.missing) =
        *std::ranges::find_if(group, is_outside);
    if (fourth == no_column) {
      return triple.missing == 0 ? std::optional(Choice{columns, Naming::letters}) : std::nullopt;
    }
    if (!is_missing_component(table, triple, columns, options)) return std::nullopt;
    return triple.missing_name.size() == 1 ? Choice{columns, Naming::letters} : Choice{group};
  }
  return Choice{group, options.derive_w ? Naming::letters : Naming::unsettled};
}

/// Tells whether one member of a group is a number that only happens to stand beside a quaternion.
/// Such a number shares its cell with text, and one of these gives it away:
///   - it is a plain count, as in "case 7";
///   - it has a decimal point, in a file of integer codes;
///   - its label names another quantity, as in "t=0.5";
///   - it exceeds 1 while the other members are fractions, as in "12:00 -> 5310".
bool is_stray_number(const Table& table, const Columns& group, std::size_t component,
                     const ReadOptions& options) {
  const std::size_t column = group.at(component);
  if (column == no_column || table.model.tokens[column].fills_cell) return false;
  const Token& token = table.model.tokens[column];
  const std::string_view label = table.model.label_of(column);
  const bool is_real = table.radix == Radix::real;
  const bool is_in_text = std::ranges::any_of(table.model.tokens_in(token.cell), is_word);
  const bool is_count = (token.gap & (gap_mark | gap_bracket)) == 0 &&
                        is_column_number(token.text) && (is_real || is_in_text) &&
                        !says_quaternion(label);
  const bool is_no_code = !is_real && token.text.find('.') != std::string_view::npos;
  const Places places(table, group);
  const auto is_large = [&](const Line& row) {
    return places.parse(row, component, options).number.whole > 1;
  };
  return is_count || is_no_code || !other_quantity(label).empty() ||
         (std::ranges::any_of(table.sample, is_large) && has_fractions(table, group, options));
}

/// Returns the columns that are given as v or t, as far as the table has them.
std::set<std::size_t> given_vector_columns(const Table& table, const ReadOptions& options) {
  std::set<std::size_t> columns;
  for (const VectorColumns& vector : options.vectors) {
    for (const std::string& item : vector.items) {
      try {
        columns.insert(find_column(table, item, vector.role.option));
      } catch (const Error&) {
        continue;  // `vector_columns` reports it, once q is settled.
      }
    }
  }
  return columns;
}

/// Returns the columns that most rows fill with a number and nothing else.
std::vector<std::size_t> plain_columns(const Table& table) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < table.model.tokens.size(); ++i) {
    const Token& token = table.model.tokens[i];
    const auto holds_number = [&](const Line& row) {
      return is_numeric(text_at(row.cells, token.cell), table.radix);
    };
    if (is_plain_number(token) && mostly(table, holds_number)) columns.push_back(i);
  }
  return columns;
}

/// Returns the groups with a norm of 1, or else the only group. Numbers that fill their cells go
/// before those in a text or a tuple, unless a stamp or a tag is all that sets the latter apart.
std::vector<Choice> unnamed_choices(const Table& table, const ReadOptions& options) {
  const auto& tokens = table.model.tokens;
  const auto triples = find_triples(table.names);
  const bool tabs_may_align = table.separator == '\t' && table.header.line == 0;
  const auto is_of_vector = [vector = given_vector_columns(table, options)](std::size_t column) {
    return vector.contains(column);
  };
  auto groups = find_groups(table.model, options.components(), tabs_may_align);
  std::erase_if(groups,
                [&](const auto& group) { return std::ranges::any_of(group, is_of_vector); });
  auto plain = plain_columns(table);
  std::erase_if(plain, is_of_vector);
  const auto fills_cell = [&](std::size_t i) { return tokens[i].fills_cell; };
  const auto is_plain = [&](std::size_t i) { return std::ranges::binary_search(plain, i); };
  std::vector<Choice> units;
  std::vector<Choice> units_with_text;
  std::optional<Choice> alone;
  bool has_competitor = false;
  for (const auto& members : groups) {
    Columns group = {no_column};
    std::ranges::copy_backward(members, group.end());
    const bool is_unit = has_unit_norm(table, group, options);
    const bool are_cells = std::ranges::all_of(members, fills_cell);
    const bool is_alone = are_cells ? std::ranges::includes(members, plain) : groups.size() == 1;
    const bool is_mixed = !are_cells && std::ranges::any_of(members, is_plain);
    auto choice = is_unit || is_alone || is_mixed ? as_names_allow(table, group, triples, options)
                                                  : std::nullopt;
    if (!choice) continue;
    choice->is_unit = is_unit;
    const bool has_text = is_mixed && (is_stray_number(table, group, 4 - members.size(), options) ||
                                       is_stray_number(table, group, 3, options));
    const auto between = std::span(tokens).subspan(members[0], members.back() - members[0]);
    const bool has_a_hole = tabs_may_align && std::ranges::count(between, "", &Token::text) > 0;
    if (is_alone && (is_unit || !has_a_hole)) alone = choice;
    // Any three small numbers leave room for a w, so there the norm shows nothing.
    has_competitor |=
        !is_alone && (options.derive_w ? !are_cells && !has_text : is_mixed && !has_text);
    if (is_unit && !options.derive_w) (has_text ? units_with_text : units).push_back(*choice);
  }
  if (units.empty()) units = units_with_text;
  const bool goes_first = alone && !has_competitor &&
                          (units.empty() || (alone->is_unit && options.order &&
                                             has_fractions(table, alone->columns, options)));
  return goes_first ? std::vector{*alone} : units;
}

/// Rows of zeros and bad rows say nothing about the columns, so they do not count as far.
bool is_far_from_unit(const Table& table, const Columns& columns, const ReadOptions& options) {
  const Places places(table, columns);
  return !mostly(table, [&](const Line& row) {
    const double square = places.squared_norm(row, options).value_or(0);
    return square == 0 || std::abs(std::sqrt(square) - 1) <= far_from_unit;
  });
}

// Letters leave no doubt, so an --order against them is a slip. --columns alone is obeyed.
void check_against_names(const Table& table, const std::vector<Choice>& choices,
                         const Columns& chosen, const ReadOptions& options) {
  for (const Choice& choice : choices) {
    if (choice.naming != Naming::letters || choice.columns == chosen ||
        sorted(choice.columns) != sorted(chosen)) {
      continue;
    }
    const std::string named = fmt::format(
        "{}, where w, x, y, z are columns {}",
        table.by_labels ? "the labels" : fmt::format("the header on line {}", table.header.line),
        describe_columns(table, choice.columns));
    if (options.order) {
      throw Error("--order contradicts " + named + (choice.is_named ? ": leave it out" : ""));
    }
    options.tell("warning: --columns overrules " + named);
  }
}

Columns listed_columns(const Table& table, const ReadOptions& options) {
  if (options.columns.size() != options.components()) {
    throw Error(fmt::format(
        "--columns takes {}, and was given {}",
        options.derive_w ? "three columns with --derive-w, X,Y,Z" : "four columns, W,X,Y,Z",
        options.columns.size()));
  }
  Columns columns = {no_column};
  std::size_t next = options.derive_w ? 1 : 0;
  for (const std::string& item : options.columns)
    columns.at(next++) = find_column(table, item, "--columns");
  if (std::set(columns.begin(), columns.end()).size() < 4) {
    throw Error("--columns names one column twice");
  }
  return columns;
}

}  // namespace

std::vector<Choice> find_choices(const Table& table, const ReadOptions& options) {
  std::vector<Choice> choices;
  const auto add = [&](const Columns& columns, Naming naming) {
    choices.push_back({columns, naming, true, has_unit_norm(table, columns, options)});
  };
  for (const auto& [columns, naming] : find_quaternions(table.names)) {
    add(naming == Naming::unsettled ? sorted(columns) : columns, naming);
  }
  if (options.derive_w && !choices.empty()) return {};
  for (const Triple& triple :
       options.derive_w ? find_triples(table.names) : std::vector<Triple>{}) {
    if (triple.missing == 0 && triple.is_rotation) add(triple.columns, Naming::letters);
  }
  // If the only quaternion is given as v, `vector_columns` has the better words for that.
  const auto is_vector = [vector = given_vector_columns(table, options)](const Choice& choice) {
    return std::ranges::any_of(choice.columns,
                               [&](std::size_t column) { return vector.contains(column); });
  };
  if (!std::ranges::all_of(choices, is_vector)) std::erase_if(choices, is_vector);
  if (choices.empty()) return unnamed_choices(table, options);
  const auto is_far = [&](const Choice& c) { return is_far_from_unit(table, c.columns, options); };
  if (options.derive_w || !std::ranges::all_of(choices, is_far)) return choices;
  // The names may mislead, as in X Y Z W P Q R, where X, Y and Z are a position.
  for (const Choice& other : unnamed_choices(table, options)) {
    const auto fits = [&](Order order) {
      return !has_another_quantity(table, scalar_first(other.columns, order));
    };
    if (other.is_unit && has_fractions(table, other.columns, options) &&
        (fits(Order::wxyz) || fits(Order::xyzw))) {
      choices.push_back(other);
    }
  }
  return choices;
}

std::optional<Columns> choose_columns(const Table& table, const ReadOptions& options) {
  const std::vector<Choice> choices = find_choices(table, options);
  Columns chosen{};
  if (!options.columns.empty()) {
    chosen = scalar_first(listed_columns(table, options), options.order.value_or(Order::wxyz));
  } else if (choices.size() == 1 && options.order) {
    chosen = scalar_first(sorted(choices[0].columns), *options.order);
  } else if (choices.size() == 1 &&
             (options.derive_w ||
              (choices[0].is_named && choices[0].naming != Naming::unsettled))) {
    chosen = choices[0].columns;
  } else {
    return std::nullopt;
  }
  if (!options.derive_w) check_against_names(table, choices, chosen, options);
  return chosen;
}

bool has_unit_norm(const Table& table, const Columns& columns, const ReadOptions& options) {
  const Places places(table, columns);
  return mostly(table,
                [&](const Line& row) { return is_unit_norm(places.squared_norm(row, options)); });
}

bool is_offset_binary(const Table& table, const Columns& columns, const ReadOptions& options) {
  if (options.radix != Radix::unsigned_codes || options.derive_w) return false;
  const Places places(table, columns);
  const double offset = std::ldexp(1, options.format.width - 1 - options.format.frac);
  return mostly(table, [&](const Line& row) {
    double square = 0;
    for (std::size_t i = 0; i < columns.size(); ++i)
      square += std::pow(offset - std::abs(places.parse(row, i, options).number.value), 2);
    return is_unit_norm(square);
  });
}

bool has_fractions(const Table& table, const Columns& columns, const ReadOptions& options) {
  const Places places(table, columns);
  return std::ranges::any_of(table.sample, [&](const Line& row) {
    const auto fraction = [&](std::size_t i) {
      return places.parse(row, i, options).number.fraction;
    };
    return (fraction(1) | fraction(2) | fraction(3)) != 0;
  });
}

bool has_another_quantity(const Table& table, const Columns& columns) {
  for (const NamedQuaternion& named : find_quaternions(table.names)) {
    if (sorted(named.columns) == sorted(columns)) return false;
  }
  return std::ranges::any_of(columns, [&](std::size_t column) {
    if (column == no_column) return false;
    const Token& token = table.model.tokens[column];
    const std::string name = table.names.name(column);
    const std::string title = name.empty() ? table.header.name(token.cell) : name;
    return !other_quantity(name).empty() || !sensor_quantity(title).empty() ||
           !sensor_quantity(token.label).empty() ||
           (column != columns[0] && lower_case(name) == "w");
  });
}

Columns sorted(Columns columns) {
  std::ranges::sort(columns);
  return columns;
}

Columns scalar_first(Columns listed, Order order) {
  if (order == Order::xyzw) return {listed[3], listed[0], listed[1], listed[2]};
  return listed;
}

}  // namespace quatrot::logs
