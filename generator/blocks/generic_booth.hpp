// The squarer and the multiplier of booth.hpp, with their widths as Verilog parameters.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/circuit.hpp"

namespace quatrot {

/// Each string is an expression in the top module's parameters; an empty one is left at 0.
struct GenericLeaf {
  Net result;
  std::string width;  ///< Of the operands.
  std::string result_width;
  std::string cut{};
  std::string compensation{};
  std::string bias{};
};

/// x^2 of one operand or 2xy of two, plus the bias, modulo 2^result_width.
Bits generic_leaf_block(Circuit& circuit, const GenericLeaf& leaf,
                        const std::vector<Bits>& operands);

}  // namespace quatrot
