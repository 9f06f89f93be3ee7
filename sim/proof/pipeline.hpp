// The timing of a unit with `--interface valid`, which is also the core of an AXI-Stream unit.
#pragma once

#include <array>
#include <string>

#include "quatrot/spec.hpp"
#include "sim/proof/circuit.hpp"

namespace quatrot::proof {

/// A unit's results as combinational logic of its input.
struct Function {
  Logic logic;
  std::array<Word, 4> q;
  std::array<Word, 9> r;
  Bit overflow = low;

  /// Makes `q`, and returns it as the replacement for the circuit's ports.
  Binding take_inputs(const Circuit& circuit);
  void take_results(const Circuit& circuit, const Image& image);
  bool has_gates_of(const Function& other);
  [[nodiscard]] Word results() const;
};

/// The registers that `roots` depend on, through any number of others.
std::vector<Register> registers_behind(const Circuit& circuit, Word roots);

/// Its bits in s_axis_tdata.
Word component_lane(const Spec& spec, const Circuit& unit, int component);

/// Throws `Unproved` unless the bits depend on the `allowed` inputs alone.
void require_inputs(const Logic& logic, const Word& bits, const std::vector<Word>& allowed,
                    const std::string& complaint);

/// High while the reset port is asserted.
Bit reset_of(const Spec& spec, const Circuit& circuit);

/// The values of ce, in_valid and the reset with which a sample enters and moves on.
Binding carrying(const Spec& spec, const Circuit& circuit);

/// Shows that every register is clocked by clk, and is reset at once only by rst_n.
void check_clocking(const Spec& spec, const Circuit& circuit);

/// Lets a step of the circuit be a pulse of rst_n with no clock edge, which only registers with an
/// asynchronous reset heed. Registers that are added later take it for a reset like any other.
void allow_reset_pulses(const Spec& spec, Circuit& circuit);

/// Shows that the results of a valid input that meets no reset are one function of it, `stages`
/// enabled clocks later, whatever the registers held and whatever else comes in. Returns that
/// function. `check_valid` shows that out_valid is high for no other results.
Function check_pipeline(const Spec& spec, const Circuit& circuit);

/// The valid bits that the specification calls for, as registers added to the circuit.
struct ValidLine {
  Word stages;
  Bit out_valid;
};

ValidLine add_valid_line(const Spec& spec, Circuit& circuit, Bit in_valid, Bit ce);

/// Shows that out_valid is as specified in every cycle after the first reset.
void check_valid(const Spec& spec, Circuit circuit);

}  // namespace quatrot::proof
