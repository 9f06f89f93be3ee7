// Registers beside an AXI-Stream unit that count the samples inside it, and follow one of them.
#pragma once

#include "quatrot/spec.hpp"
#include "sim/proof/circuit.hpp"

namespace quatrot::proof {

/// The sample is chosen freely, so what holds of it holds of every sample. A reset drops them all.
class Follower {
 public:
  Follower(const Spec& spec, Circuit& unit);

  /// A signed register that counts to a little over the latency. `load` gives it its next value.
  Word add_counter();
  void load(const Word& counter, const Word& next);

  Bit reset;
  Bit enters;  ///< Some sample, in this clock.
  Bit leaves;
  Word count;           ///< Of the samples inside, if the caller shows that it never wraps.
  Bit chosen = low;     ///< The sample to follow enters.
  Bit following = low;  ///< It is inside.
  Bit due = low;        ///< It is the oldest, and the output is valid.
  Bit goes_on = low;    ///< It is inside, and does not leave in this clock.

 private:
  Circuit& unit_;
  std::size_t counter_bits_;
};

}  // namespace quatrot::proof
