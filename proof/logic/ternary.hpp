// Ternary simulation, with symbols. Each bit of a circuit is a constant, a function of some
// symbols, or unknown. Whatever it finds to be known holds for any values of the unknown bits.
#pragma once

#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

inline constexpr Literal unknown = ~Literal{0};

inline bool is_known(const BitVector& word) { return std::ranges::count(word, unknown) == 0; }

/// Holds the values of a circuit in one clock, as literals of the logic of the symbols.
class Ternary {
 public:
  Ternary(const Circuit& circuit, Logic& symbols);

  /// Starts a clock. The registers have this state, and all other inputs are unknown.
  void start(const BitVector& state);
  void set(Literal input, Literal value) { values_[node_of(input)] = value; }
  void set(const BitVector& inputs, const BitVector& values);

  /// Works out a cone of the circuit, or all that its outputs and its registers depend on.
  void run(const BitVector& cone);
  void run() { run(whole_); }

  [[nodiscard]] Literal operator()(Literal bit) const;
  [[nodiscard]] BitVector operator()(BitVector word) const;
  [[nodiscard]] BitVector next_state() const;

  /// Returns the state after a clock in which this input has this value, from any state at all.
  BitVector state_after(Literal input, Literal value);

 private:
  const Circuit& circuit_;
  Logic& symbols_;
  BitVector whole_;
  BitVector values_;  // Each node has one.
};

}  // namespace quatrot::proof
