// A loop multiplies a factor by one digit in each clock. For fixed widths, the product is made of
// the same radix-4 rows as a parallel unit's.
#pragma once

#include "generator/blocks/context.hpp"
#include "generator/spec/kind.hpp"
#include "generator/units/unit.hpp"

namespace quatrot {

enum class MultiplierStyle : std::uint8_t {
  single_bit,     ///< The product is the factor, its complement or zero.
  multiplied,     ///< A `*` leaves it to the synthesiser, or to a DSP block.
  flexible_rows,  ///< The widths follow parameters, so a Verilog loop makes Booth's rows.
  cells,  ///< These are rows of fixed widths, or the pieces of a product in several DSP blocks.
};

MultiplierStyle multiplier_style(const Spec& spec, const kind::Loop& loop);

enum class Negation : std::uint8_t {
  none,        ///< No term is subtracted, and no digit needs the bit below it.
  by_carry,    ///< The digit is y + y_carry, and inverting both negates it.
  of_product,  ///< The product is inverted, since that wider digit would take another DSP block.
};

Negation negation_of(const Spec& spec, const kind::Loop& loop);

/// Returns the width of y + y_carry, which a `*` takes as its second operand.
int digit_bits_with_carry(const Spec& spec, const kind::Loop& loop);

/// Builds `product` and `carry` from x, y and y_carry, so that their sum is x (y + y_carry). The
/// loop's product registers are placed for the shortest period, with one at the outputs.
ClockedNetlist fixed_multiplier(const Spec& spec, const kind::Loop& loop,
                                const Technology& technology);

}  // namespace quatrot
