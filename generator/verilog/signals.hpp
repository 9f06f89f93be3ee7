// The nets of a module get their Verilog names here, and their bits become slices and
// concatenations.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "generator/ir/netlist.hpp"
#include "generator/ir/word.hpp"
#include "generator/verilog/expressions.hpp"

namespace quatrot {

/// The cells of a scope lie in these stages. In a submodule, names count them from the first.
struct StageSpan {
  int first = 0;
  int last = 0;

  [[nodiscard]] bool is_clocked() const { return last > first; }
  /// Returns a suffix such as "_s2", or nothing where there are no stages to tell apart.
  [[nodiscard]] std::string suffix(const Cell& cell) const;
};

StageSpan stages_of(const Netlist& netlist, int scope);

/// Names the nets of one module, and writes expressions for their bits.
class Signals {
 public:
  Signals(const Netlist& netlist, int scope)
      : netlist_(netlist), scope_(scope), stages_(stages_of(netlist, scope)) {}

  Expressions expressions;

  [[nodiscard]] const StageSpan& stages() const { return stages_; }
  std::string name(int net);
  /// Returns a range such as "[7:3]", or nothing for a lone bit.
  std::string range(const Extent& extent);
  /// Returns what goes between `wire` and the name, such as "signed [7:3] ".
  std::string type(const Net& net);

  std::string text(const Bits& bits);
  /// Writes an operand that takes its width from a result that follows parameters.
  std::string unsized_text(const Bits& bits);
  /// Writes the test that all the bits are high, or that any is. Only several parts get brackets.
  std::string condition(const Bits& bits, bool all, bool in_brackets);

  /// Lists the slices that nothing reads.
  std::vector<std::string> unread();

 private:
  using Run = std::span<const Bit>;

  std::string slice(int net, int low, int high);
  std::string run_text(Run run);

  const Netlist& netlist_;
  int scope_;
  StageSpan stages_;
};

}  // namespace quatrot
