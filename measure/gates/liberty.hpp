// This is the syntax of a Liberty cell library. gates/cell.hpp gives the meaning.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::measure {

struct LibertyAttribute {
  std::string name;
  std::vector<std::string> values;
  bool is_list = false;  ///< It was written `name (values)`, not `name : value`.
};

/// A group is written `type (names) { attributes and groups }`.
struct LibertyGroup {
  std::string type;
  std::vector<std::string> names;
  std::vector<LibertyAttribute> attributes;
  std::vector<LibertyGroup> groups;

  [[nodiscard]] std::string name() const { return names.empty() ? "" : names.front(); }
  /// Returns the values of the last attribute of that name, if there is one.
  [[nodiscard]] const std::vector<std::string>& values(std::string_view attribute) const;
  [[nodiscard]] bool has(std::string_view attribute) const { return !values(attribute).empty(); }
  /// Returns the first value of an attribute, or an empty text.
  [[nodiscard]] std::string text(std::string_view attribute) const;
  /// Returns every number in an attribute such as `values ("1, 2", "3, 4")`, times `unit`.
  [[nodiscard]] std::vector<double> numbers(std::string_view attribute, double unit = 1) const;
  /// Returns the first inner group of a type, and of that name if one is given, or else null.
  [[nodiscard]] const LibertyGroup* find(std::string_view inner, std::string_view named = "") const;
};

/// Returns the `library` group. An `Error` names `source` and the line.
LibertyGroup parse_liberty(std::string_view text, const std::string& source);

/// Writes every text quoted and every attribute ended, as shipped files do not always have them.
std::string liberty_text(const LibertyGroup& group);

}  // namespace quatrot::measure
