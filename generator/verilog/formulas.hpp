#pragma once

#include <set>
#include <string>

#include "generator/ir/word.hpp"

namespace quatrot {

/// Writes the formulas of one module, and collects the local parameters that they name.
class Formulas {
 public:
  std::string text(const Formula& formula) { return text(formula, 0); }
  /// In brackets, unless it is one word.
  std::string term(const Formula& formula);
  /// With no spaces, as an index or a count.
  std::string index(const Formula& formula);
  /// "[FULL-1:0]"
  std::string range(const Extent& extent);

  /// Each comes after those that it uses.
  [[nodiscard]] const std::string& declarations() const { return declarations_; }

 private:
  std::string text(const Formula& formula, int outer_binding);
  void declare(const Formula::Node& node);
  std::string search_call(const Formula::Node& node, const std::string& name);

  std::set<std::string> declared_;
  std::string declarations_;
};

}  // namespace quatrot
