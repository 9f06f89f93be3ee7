// Registers beside an AXI-Stream unit that hold it to its latency, and follow one sample.
#pragma once

#include "sim/proof/induction.hpp"

namespace quatrot::proof {

/// A slot is a clock in which no result waits for m_axis_tready, with the stalled ones before it.
/// One slot is chosen freely, so what holds of it and its sample holds of all. A reset drops them.
class Scoreboard {
 public:
  Scoreboard(const Spec& spec, Circuit& unit);

  /// Adds a register that can count to a little over the latency. A reset clears it.
  Word add_counter();
  void load(const Word& counter, const Word& next);
  Bit is_at(const Word& counter, int value);
  Word plus(const Word& counter, Bit step);

  Bit reset;
  Bit cleared;  ///< An asynchronous reset acts.
  Bit enters;   ///< Some sample enters in this clock.
  Bit flows;    ///< This clock ends a slot.

  Bit chosen = low;   ///< The sample to follow enters.
  Bit due = low;      ///< It is on the output.
  Bit goes_on = low;  ///< It is inside, and does not leave in this clock.

  /// A slot takes one sample at most, and the output is valid just in the slot `stages` later. So
  /// samples come out once and in order. The bits above mean what they say only with these rules.
  std::vector<Rule> rules;

 private:
  Circuit& unit_;
  std::size_t counter_bits_;
};

}  // namespace quatrot::proof
