// Random probes look for a counterexample before a decision diagram is built.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "proof/logic/diagrams.hpp"

namespace quatrot::proof {

/// Random values for a few words find most counterexamples long before a diagram would.
class Probes {
 public:
  /// Each word of inputs and constants takes values from its range, and often its ends.
  Probes(const Logic& logic, const std::vector<std::pair<BitVector, Range>>& words);

  /// Works as `Diagrams::find` does, but may miss an assignment.
  [[nodiscard]] std::optional<Assignment> find(Literal fault, BitVector facts) const;

 private:
  const Logic& logic_;
  BitVector inputs_;
  std::vector<std::vector<std::uint64_t>> rounds_;  // Each holds the lanes of each input.
};

}  // namespace quatrot::proof
