// A loop's multipliers are proved by themselves. The rest of the proof then needs only what they
// give: sum = addend + x (y + y_carry).
#pragma once

#include <string>
#include <vector>

#include "proof/logic/circuit.hpp"
#include "proof/units/loop/divisions.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// These words of the loop's circuit meet in one clock. `sum` is free inputs of its logic.
struct MultiplyAdd {
  BitVector x;
  BitVector y;
  Literal y_carry = low;
  Literal negate = low;  ///< The product is subtracted.
  BitVector addend;
  BitVector sum;

  [[nodiscard]] BitVector operands() const { return joined({x, y, {y_carry, negate}, addend}); }
};

struct LoopCircuit {
  /// Delay lines stand in for the registers inside its multipliers.
  Circuit circuit;
  std::vector<MultiplyAdd> multipliers;
  std::vector<DivideStep> dividers{};
};

/// Flattens the module down to its instances of NAME_multiply_add and NAME_divide_step, and proves
/// each of those.
LoopCircuit cut_at_multipliers(const Spec& spec, const Design& design, const std::string& module);

}  // namespace quatrot::proof
