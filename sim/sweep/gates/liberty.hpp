// The syntax of a Liberty cell library. gates/cell.hpp gives the meaning.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::sweep {

struct LibertyAttribute {
  std::string name;
  std::vector<std::string> values;
  bool is_list = false;  ///< `name (values)`, not `name : value`.
};

/// `type (names) { attributes and groups }`
struct LibertyGroup {
  std::string type;
  std::vector<std::string> names;
  std::vector<LibertyAttribute> attributes;
  std::vector<LibertyGroup> groups;

  /// The first of `names`; empty if there is none.
  [[nodiscard]] std::string name() const { return names.empty() ? "" : names.front(); }
  /// Those of the last attribute of that name; empty if there is none.
  [[nodiscard]] const std::vector<std::string>& values(std::string_view attribute) const;
  [[nodiscard]] bool has(std::string_view attribute) const { return !values(attribute).empty(); }
  /// The first value of an attribute; empty if there is none.
  [[nodiscard]] std::string text(std::string_view attribute) const;
  /// Returns every number in an attribute such as `values ("1, 2", "3, 4")`, times `unit`.
  [[nodiscard]] std::vector<double> numbers(std::string_view attribute, double unit = 1) const;
  /// The first inner group of a type, and with that name unless it is empty. Null if none.
  [[nodiscard]] const LibertyGroup* find(std::string_view inner, std::string_view named = "") const;
};

/// The `library` group. An `Error` names `source` and the line.
LibertyGroup parse_liberty(std::string_view text, const std::string& source);

/// With its text quoted and every attribute ended, as shipped files do not always have them.
std::string liberty_text(const LibertyGroup& group);

/// A value, 0 or 1, for each setting of some variables. Variable i is bit i of the index.
using TruthTable = std::vector<std::uint8_t>;

/// The table of variable `index` alone, among `count`.
TruthTable truth_of_variable(std::size_t index, std::size_t count);

/// Evaluates a Liberty function such as "!((A B)+C')". `names` has at least one table, and all are
/// of one size. Throws `Error` for bad syntax or an unknown name.
TruthTable truth_of(std::string_view function, const std::map<std::string, TruthTable>& names);

}  // namespace quatrot::sweep
