// Each technology builds squares and products in its own way.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/adder.hpp"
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
};

struct LeafFormat {
  Truncation truncation;
  Expression top;  ///< A result is kept modulo 2^top.
  int point = 0;   ///< This column has the weight 1.
  /// The products of one x share its digits, which are then made outside their module.
  bool shares_digits = false;
};

Range range_of(const Leaf& leaf, const Truncation& truncation);

/// Each result is right within the truncation's error. Leaves that are alike share a module, in
/// which a squarer has one input.
std::vector<Word> build_leaves(Circuit& circuit, const LeafFormat& format,
                               const std::vector<Leaf>& leaves);

/// Tells whether products of this width take the shape of a DSP block: an adder, the multiplier and
/// an adder for a constant. Each is a cell, so that the block's own register can follow it. A
/// product that follows parameters is a bare `*`.
inline bool fills_dsp(const Technology& technology, const Expression& width) {
  return technology.uses_dsp && width.is_fixed();
}

/// Builds the whole product, and then truncates and compensates it as its rows would be.
Word multiply_in_dsp(Circuit& circuit, const LeafFormat& format, const Leaf& leaf);

/// Tells whether the block that multiplies operands of this width can add up one of them itself.
bool has_pre_adder(const Technology& technology, int width);

/// Builds the circuit's adder, or a chain if it uses DSP blocks. Yosys would move a bare `+` into
/// the block of a square as its pre-adder, and leave the multiplier's other side with no operand.
Bits add_before_square(Circuit& circuit, Net sum, Bits a, Bits b, Bit carry);

Bits add_in_dsp(Netlist& netlist, Net sum, Bits a, Bits b);

}  // namespace quatrot
