#pragma once

#include <string>
#include <utility>
#include <vector>

#include "generator/netlist/bits.hpp"
#include "generator/shared/schedule.hpp"

namespace quatrot::shared {

/// "step[2]" or "(step[2] | step[5])".
std::string steps_text(Steps steps);

/// What a wire carries in each step. In a step that has no choice, any will do.
class Multiplexer {
 public:
  void choose(const std::string& value, Steps step);
  /// The placeholder that stands for a wire in a value.
  std::string operand(const Bits& wire);

  [[nodiscard]] const std::vector<Bits>& operands() const { return operands_; }
  [[nodiscard]] std::size_t size() const { return choices_.size(); }
  [[nodiscard]] std::string text() const;

 private:
  std::vector<Bits> operands_;
  std::vector<std::pair<std::string, Steps>> choices_;
};

}  // namespace quatrot::shared
