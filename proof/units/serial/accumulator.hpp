// Follows one sum of a serial unit. Each clock is proved to add one term, and the terms are added
// up.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include "proof/arithmetic/layer.hpp"
#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// This is the accumulator in one clock. Each word has the bits of `low`, and then those of `acc`.
struct SumClock {
  Logic& logic;
  BitVector before;  ///< These are free inputs of the logic.
  BitVector after;
};

/// While the sum is open, `acc` and the bits that it has shifted into `low` are, as one integer,
/// the bias plus all the terms so far.
class Accumulator {
 public:
  /// `bias` is the constant that `acc` starts with. The factors of a term are among the `words`.
  Accumulator(const Pins& words, const BitVector& bias);

  /// Shows that the clock adds a term without wrapping, and then perhaps shifts right by one bit.
  void step(const SumClock& clock);

  [[nodiscard]] bool has_terms() const { return !weights_.empty(); }
  /// Tells whether the layer's form for this output is `times` the terms' sum.
  [[nodiscard]] bool is_sum_of(const LayerEquations& layer, std::size_t output, int times) const;

  /// Shows, for an output that `is_sum_of` accepts, that `stored` is its rounded and saturated
  /// value, with an overflow flag that is high if it overflows or `earlier_overflow` is high.
  void check_stored(const SumClock& clock, const LayerEquations& layer, std::size_t output,
                    int times, const Formatted& stored, Literal earlier_overflow) const;

 private:
  /// A term is `sign` times a word times one bit of a word. With a sign of 0 there is no term.
  struct Term {
    int sign = 0;
    std::string factor{};
    std::string multiplier{};
    std::size_t place = 0;
  };

  [[nodiscard]] BitVector stepped(const SumClock& clock, const Term& term, bool shifts) const;
  [[nodiscard]] Term proved_term(const SumClock& clock, bool shifts) const;

  const Pins& words_;
  int width_;  // `acc` has so many bits.
  Int bias_;
  Range range_;  // `acc` lies in this range.
  int shifts_ = 0;
  // For each factor and multiplier, the sum has the factor times each bit with this weight.
  std::map<std::pair<std::string, std::string>, std::map<std::size_t, Int>> weights_;
};

}  // namespace quatrot::proof
