// Release 1.1 wrote the adder of a serial unit into its top module. In such a file, each clock is
// shown to add one word times one bit to the registers `acc` and `low`.
#pragma once

#include <vector>

#include "generator/spec/signature.hpp"
#include "proof/logic/ternary.hpp"
#include "proof/units/loop/sums.hpp"

namespace quatrot::proof {

class FlatAdder {
 public:
  FlatAdder(const Circuit& unit, const Fields& inputs);

  /// Puts the clock's sum into the next state, unless the clock loads `acc` with a constant.
  void step(const Ternary& clock, SumBook& book, BitVector& next_state) const;

 private:
  /// The clock adds `sign` times a factor times a bit. These are inputs of the unit's logic.
  struct Term {
    int sign = 0;
    BitVector factor{};
    Literal bit = low;
    bool shifts = false;
  };

  [[nodiscard]] Term proved_term(const Ternary& clock) const;

  const Circuit& unit_;
  std::vector<std::size_t> registers_;  // Those of `low` come first.
  std::ptrdiff_t acc_width_;
  BitVector before_;
  BitVector after_;
  BitVector cone_;
  std::vector<BitVector> factors_;  // These are the input lanes and the named registers.
};

}  // namespace quatrot::proof
