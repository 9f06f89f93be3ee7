// Squares and products, each built in the technology's own way.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/circuit.hpp"
#include "generator/blocks/truncation.hpp"

namespace quatrot {

/// x^2, or a product if it has a `y`, of signed operands.
struct Leaf {
  std::string name;
  Bits x;
  Bits y{};
  Expression bias{};  ///< Added to the result; a multiple of 2^cut. A `*` takes one only in a DSP.
  std::string equation{};
  bool is_doubled = !y.empty();  ///< 2xy. Only a `*` can give xy.
};

/// What a group of leaves has in common.
struct LeafFormat {
  Truncation truncation;
  Expression top;  ///< A result is kept modulo 2^top.
  int point = 0;   ///< The column that has the weight 1.
};

/// The values that its result can take.
Range range_of(const Leaf& leaf, const Truncation& truncation);

/// Each result is right within the truncation's error. Leaves that are alike share a module, in
/// which a squarer has one input.
std::vector<Word> build_leaves(Circuit& circuit, const LeafFormat& format,
                               const std::vector<Leaf>& leaves);

}  // namespace quatrot
