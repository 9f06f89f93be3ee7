// Each technology builds squares and products in its own way.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/context.hpp"
#include "generator/blocks/truncation.hpp"

namespace quatrot {

/// A leaf is x^2, or a product if it has a `y`. Its operands are signed.
struct Leaf {
  std::string name;
  Bits x;
  Bits y{};
  Expression bias{};  ///< It adds this, which is 0 in truncated columns. A `*` needs a DSP for it.
  std::string equation{};
  bool is_doubled = !y.empty();  ///< The result is 2xy. Only a `*` can give xy.
  bool is_chained = false;  ///< The adder of its DSP block is left for the sum that it goes into.
};

struct LeafFormat {
  Truncation truncation;
  Expression top;  ///< A result is kept modulo 2^top.
  int point = 0;   ///< This column has the weight 1.
  /// The products of one x share its digits, which are then made outside their module.
  bool shares_digits = false;
  bool repeats_signs = false;  ///< The top bits of an operand may be copies of its sign.
};

Range range_of(const Leaf& leaf, const Truncation& truncation);

/// Each result is right within the truncation's error. Leaves that are alike share a module, in
/// which a squarer has one input.
std::vector<Word> build_leaves(BuildContext& context, const LeafFormat& format,
                               const std::vector<Leaf>& leaves);

}  // namespace quatrot
