// What each gate computes of up to three nodes before it, however it is written.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/proof/logic.hpp"

namespace quatrot::proof {

/// Nodes that are not inverted, the latest first, with `low` in the places that are spare.
using Leaves = std::array<Bit, 3>;

struct TruthTable {
  Leaves leaves{};
  std::uint8_t truth = 0;  ///< Bit n is the gate's value when leaf i has bit i of n.

  /// The truth table of leaf i itself.
  [[nodiscard]] std::uint8_t column(std::size_t i) const;
};

/// By node, for the gates of a `cone`. The first table of each is the node itself.
std::vector<std::vector<TruthTable>> tables_of(const Logic& logic, const Word& cone);

}  // namespace quatrot::proof
