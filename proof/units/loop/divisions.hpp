// A division that does not restore has the steps t' = 2t - n for t >= 0, and t' = 2t + n for t < 0.
// The lemma that the proof trusts is this. Let |t| <= n at first, with n > 0. Then that stays so,
// and K signs, read as a number Q by `quotient_of`, have Q <= 2^(K-1) t / n <= Q + 1.
#pragma once

#include <map>
#include <optional>

#include "proof/logic/circuit.hpp"
#include "proof/verilog/design.hpp"

namespace quatrot::proof {

/// These words of the loop's circuit meet in one clock. `next` is free inputs of its logic.
struct DivideStep {
  BitVector remainder;
  BitVector divisor;
  BitVector next;
};

/// Shows that this instance of NAME_divide_step takes such a step, modulo its width.
DivideStep proved_step(const Design& design, const Box& box);

/// Builds the step. The divisor is unsigned.
BitVector next_remainder(Logic& logic, const BitVector& remainder, const BitVector& divisor);

/// Takes the sign bits of the remainders, with that of the dividend first.
BitVector quotient_of(const BitVector& signs);

/// Each remainder gets symbols for its bits, whose meaning is the step that led to them.
class Divisions {
 public:
  /// A division is followed for `bits` remainders, of which the dividend is the first.
  Divisions(Logic& symbols, int bits) : symbols_(symbols), bits_(bits) {}

  BitVector step(const BitVector& remainder, const BitVector& divisor);

  /// Returns the signs of this division, if the loop has taken all its steps.
  [[nodiscard]] std::optional<BitVector> signs(BitVector dividend, const BitVector& divisor) const;

 private:
  Logic& symbols_;
  int bits_;
  std::map<std::pair<BitVector, BitVector>, BitVector> steps_;
  std::map<BitVector, int> depths_;  // Each remainder took so many steps.
};

}  // namespace quatrot::proof
