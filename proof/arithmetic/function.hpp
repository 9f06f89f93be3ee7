// Once a unit's timing is proved, what is left is its results as a function of one sample.
#pragma once

#include <string>
#include <vector>

#include "generator/spec/signature.hpp"
#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// A unit's results as combinational logic. Its words are in the order of the unit's fields.
struct Function {
  Logic logic;
  std::vector<BitVector> inputs;
  std::vector<BitVector> outputs;
  Literal overflow = low;
  Literal invalid = low;

  /// Makes the inputs, and returns them as the replacement for the circuit's ports.
  Binding take_inputs(const Circuit& circuit, const Fields& fields);
  void take_results(const Circuit& circuit, const Fields& fields, const Image& image);
  bool has_gates_of(const Function& other);
  [[nodiscard]] BitVector results() const { return joined({{overflow, invalid}, joined(outputs)}); }
};

/// Throws `Unproved` unless the bits depend on the `allowed` inputs alone.
void require_inputs(const Logic& logic, const BitVector& bits,
                    const std::vector<BitVector>& allowed, const std::string& complaint);

}  // namespace quatrot::proof
