// Products in the shape of a DSP block: an adder, the multiplier, and an adder for a constant. Each
// is a cell of its own, so that a rank of registers can take the block's own after any of them.
#pragma once

#include "generator/blocks/leaves.hpp"

namespace quatrot {

/// Whether products of this width take that shape. One that follows parameters is a bare `*`.
inline bool fills_dsp(const Technology& technology, const Expression& width) {
  return technology.uses_dsp && width.is_fixed();
}

/// The product is whole, and is then cut and made up for as its rows would be.
Word multiply_in_dsp(Circuit& circuit, const LeafFormat& format, const Leaf& leaf);

/// Whether the block that multiplies operands of this width can add up one of them itself.
bool has_pre_adder(const Technology& technology, int width);

/// The circuit's adder, or under DSP blocks a chain. Yosys would move a bare `+` into the block of
/// a square as its pre-adder, and leave the other side of the multiplier with no operand.
Bits add_before_square(Circuit& circuit, Net sum, Bits a, Bits b, Bit carry);

/// a + b in an adder of a block.
Bits add_in_dsp(Netlist& netlist, Net sum, Bits a, Bits b);

}  // namespace quatrot
