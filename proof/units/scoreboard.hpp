// Registers beside an AXI-Stream unit that hold it to its latency, and follow one sample.
#pragma once

#include <optional>

#include "proof/logic/induction.hpp"
#include "quatrot/spec.hpp"

namespace quatrot::proof {

/// A slot is a clock in which no result waits for m_axis_tready, with the stalled ones before it.
/// One slot is chosen freely, so what holds of it and its sample holds of all. A reset drops them.
class Scoreboard {
 public:
  /// A unit that holds samples back for a varying time gives the clocks in which it `admits` one.
  /// The latency then counts from those.
  Scoreboard(const Spec& spec, Circuit& unit, std::optional<Literal> admits = {});

  /// Adds a register that can count to a little over the latency, and to `most`. A reset clears it.
  BitVector add_counter(int most = 0);
  void load(const BitVector& counter, const BitVector& next);
  Literal is_at(const BitVector& counter, int value);
  BitVector plus(const BitVector& counter, Literal step);

  Literal reset;
  Literal cleared;  ///< An asynchronous reset acts.
  Literal enters;   ///< Some sample enters in this clock.
  Literal flows;    ///< This clock ends a slot.

  Literal chosen = low;   ///< The sample to follow enters.
  Literal due = low;      ///< It is on the output.
  Literal goes_on = low;  ///< It is inside, and does not leave in this clock.

  /// A slot takes one sample at most, and the output is valid just in the slot `stages` later. So
  /// samples come out once and in order. The bits above mean what they say only with these rules.
  std::vector<Rule> rules;

 private:
  Circuit& unit_;
  std::size_t counter_bits_;
};

}  // namespace quatrot::proof
