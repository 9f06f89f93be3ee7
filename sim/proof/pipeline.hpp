// Takes the timing out of a unit, which leaves its results as a function of one sample.
#pragma once

#include "sim/proof/circuit.hpp"
#include "sim/proof/unproved.hpp"

namespace quatrot::proof {

/// A unit's results as combinational logic. Its words are in the order of the unit's fields.
struct Function {
  Logic logic;
  std::vector<Word> inputs;
  std::vector<Word> outputs;
  Bit overflow = low;

  /// Makes the inputs, and returns them as the replacement for the circuit's ports.
  Binding take_inputs(const Circuit& circuit, const Fields& fields);
  void take_results(const Circuit& circuit, const Fields& fields, const Image& image);
  bool has_gates_of(const Function& other);
  [[nodiscard]] Word results() const { return joined({{overflow}, joined(outputs)}); }
};

/// Throws `Unproved` for a mismatch with the golden model among `count` corners and random inputs.
void check_samples(const Spec& spec, const Function& function, int count);

/// Describes a suspect on which the function differs from the golden model, or returns "". The
/// inputs that a suspect leaves open are tried at 0 and at other values.
std::string counterexample_among(const Spec& spec, const Function& function,
                                 const std::vector<Codes>& suspects);

/// Returns a text such as "q = (1, 0, -3, 2)".
std::string text_of(const Fields& fields, const Codes& codes);

/// Returns the field's whole lane.
Word lane_of(const Word& tdata, const Field& field);

/// Throws `Unproved` unless the bits depend on the `allowed` inputs alone.
void require_inputs(const Logic& logic, const Word& bits, const std::vector<Word>& allowed,
                    const std::string& complaint);

/// Returns a bit that is high while the reset port is asserted.
Bit reset_of(const Spec& spec, const Circuit& circuit);

/// Returns the values of ce, in_valid and the reset with which a sample enters and moves on.
Binding carrying(const Spec& spec, const Circuit& circuit);

/// Shows that every register is clocked by clk, and is reset at once only by rst_n.
void check_clocking(const Spec& spec, const Circuit& circuit);

/// Lets a step of the circuit be a pulse of rst_n with no clock edge, which only registers with an
/// asynchronous reset heed. Registers that are added later take it for a reset like any other.
void allow_reset_pulses(const Spec& spec, Circuit& circuit);

/// Shows that the results of a valid input that meets no reset are one function of it, `stages`
/// enabled clocks later, whatever the registers held and whatever else comes in. Returns that
/// function. `check_valid` shows that out_valid is high for no other results.
Function check_pipeline(const Spec& spec, const Signature& signature, const Circuit& circuit);

/// The valid bits that the specification calls for, as registers added to the circuit.
struct ValidLine {
  Word stages;
  Bit out_valid;
};

ValidLine add_valid_line(const Spec& spec, Circuit& circuit, Bit in_valid, Bit ce);

/// Shows that out_valid is as specified in every cycle after the first reset.
void check_valid(const Spec& spec, Circuit circuit);

/// Returns the key of the module NAME_core, of which the AXI-Stream shell must have one instance.
std::string core_of(const Spec& spec, const Design& design);

/// Shows that the shell keeps its timing and hands on every sample once, in order and unchanged,
/// provided that its core is a right unit with `--interface valid`.
void check_stream(const Spec& spec, const Design& design);

}  // namespace quatrot::proof
