// These functions build adders in the technology's style.
#pragma once

#include <string>

#include "generator/blocks/context.hpp"
#include "generator/ir/netlist.hpp"

namespace quatrot {

/// Builds a + b + carry on a net as wide as they are. If it `works_inverted`, the adder takes the
/// complements of all three, and its net holds that of the sum.
Bits add(BuildContext& context, Net sum, Bits a, Bits b, Bit carry = zero_bit,
         bool works_inverted = false);

struct Addition {
  std::string name;
  Word a;
  Word b;
  Shape shape;              ///< The result is taken modulo 2^shape.top.
  Bit carry_in = zero_bit;  ///< It enters the first column that both operands have.
};

/// Columns below the first that both operands have are passed on as wires.
Word add(BuildContext& context, const Addition& addition);

}  // namespace quatrot
