// Under `--dsp`, a product and the adders beside it take the shape of a DSP block.
#pragma once

#include "generator/blocks/leaves.hpp"

namespace quatrot {

/// Tells whether products of this width take the shape of a DSP block: an adder, the multiplier and
/// an adder for a constant. Each is a cell, so that the block's own register can follow it. A
/// product that follows parameters is a bare `*`.
inline bool fills_dsp(const Technology& technology, const Expression& width) {
  return technology.uses_dsp && width.is_fixed();
}

/// Builds the whole product, and then truncates and compensates it as its rows would be.
Word multiply_in_dsp(BuildContext& context, const LeafFormat& format, const Leaf& leaf);

/// Tells whether the block that multiplies operands of this width can add up one of them itself.
bool has_pre_adder(const Technology& technology, int width);

/// Builds the technology's adder, or a chain if it uses DSP blocks. Yosys would move a bare `+`
/// into the block of a square as its pre-adder, and leave the multiplier's other side with no
/// operand.
Bits add_before_square(BuildContext& context, Net sum, Bits a, Bits b, Bit carry);

Bits add_in_dsp(Netlist& netlist, Net sum, Bits a, Bits b);

}  // namespace quatrot
