// Adders, each in the style that suits its target and its width.
#pragma once

#include <string>

#include "generator/blocks/circuit.hpp"
#include "generator/blocks/word.hpp"

namespace quatrot {

struct Addition {
  std::string name;
  Word a;
  Word b;
  Shape shape;  ///< Of the result, which is taken modulo 2^shape.top.
  bool subtracts = false;
  Bit carry_in = zero_bit;  ///< Of an addition, in the first column that both operands have.
  /// An iCE40 carry chain cannot invert an operand for free, but can invert its sum. So it may
  /// work on the complements of its operands, and its net may hold the complement of the result.
  bool works_inverted = false;
  bool stores_inverted = false;
};

/// Columns below the first that both operands have are passed on as wires.
Word add(Circuit& circuit, const Addition& addition);

/// Of a `+` that the synthesiser builds, with `operands` operands.
Delay plus_delay(const Circuit& circuit, int width, int operands = 2);

/// Sums and carries of a row of full adders, which is as wide as each operand.
std::vector<Bits> compress(Circuit& circuit, const std::string& name, int low,
                           std::vector<Bits> three);

}  // namespace quatrot
