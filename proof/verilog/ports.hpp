// The ports of a flattened unit have their meaning here: the clock, the reset and the lanes.
#pragma once

#include "generator/spec/signature.hpp"
#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// Returns the field's whole lane.
BitVector lane_of(const BitVector& tdata, const Field& field);

/// Returns a bit that is high while the reset port is asserted.
Literal reset_of(const Spec& spec, const Circuit& circuit);

/// Returns the values of ce, in_valid and the reset with which a sample enters and moves on.
Binding carrying(const Spec& spec, const Circuit& circuit);

/// Shows that every register is clocked by clk, and is reset at once only by rst_n.
void check_clocking(const Spec& spec, const Circuit& circuit);

/// Extends the circuit so that a proof also covers a pulse of rst_n between two clock edges. It
/// adds a free input, which marks a step as such a pulse. In that step the registers with an
/// asynchronous reset are cleared, and the others keep their values. A monitor's registers, which
/// are added later, see an ordinary reset. With `--reset sync` nothing changes.
void allow_reset_pulses(const Spec& spec, Circuit& circuit);

}  // namespace quatrot::proof
