// A synthesiser spreads a wide `*` over several DSP blocks, and adds their results in the same
// clock. If the pieces are cells of their own, registers can go between those steps.
#pragma once

#include "generator/blocks/context.hpp"

namespace quatrot {

/// Tells whether a product of these widths takes several blocks, whose results LUTs must add.
bool adds_pieces_in_luts(const Technology& technology, int x_width, int y_width);

/// Builds the low `width` bits of x y, or of x^2 if `y` is empty. The operands are signed.
Bits product_of_pieces(BuildContext& context, const Bits& x, const Bits& y, int width);

/// Does the same in a module, whose result is this net. The proof rests on that border.
Bits module_of_pieces(BuildContext& context, const Bits& x, const Bits& y, const Net& result);

}  // namespace quatrot
