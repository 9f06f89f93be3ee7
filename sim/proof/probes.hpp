// Random values for a few words, which find most counterexamples long before a diagram would.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "sim/proof/diagrams.hpp"

namespace quatrot::proof {

class Probes {
 public:
  /// Each word of inputs and constants takes values from its range, and often its ends.
  Probes(const Logic& logic, const std::vector<std::pair<Word, Range>>& words);

  /// One that makes `fault` and all the `facts` high. There may be one though none is found.
  [[nodiscard]] std::optional<Assignment> find(Bit fault, Word facts) const;

 private:
  const Logic& logic_;
  Word inputs_;
  std::vector<std::vector<std::uint64_t>> rounds_;  // The lanes of each input.
};

}  // namespace quatrot::proof
