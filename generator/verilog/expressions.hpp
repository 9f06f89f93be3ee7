// Widths and constants that follow parameters are written as Verilog expressions.
#pragma once

#include <set>
#include <string>

#include "generator/ir/word.hpp"

namespace quatrot {

/// Writes the parameter expressions of one module, and collects the local parameters they name.
class Expressions {
 public:
  std::string text(const Expression& expression) { return text(expression, 0); }
  /// Adds brackets, unless the text is one word.
  std::string term(const Expression& expression);
  /// Leaves out the spaces, for an index or a count.
  std::string index(const Expression& expression);
  std::string range(const Extent& extent);

  /// Each declaration comes after those that it uses.
  [[nodiscard]] const std::string& declarations() const { return declarations_; }

 private:
  std::string text(const Expression& expression, int outer_binding);
  void declare(const Expression::Node& node);
  std::string search_call(const Expression::Node& node, const std::string& name);

  std::set<std::string> declared_;
  std::string declarations_;
};

}  // namespace quatrot
