// The hardware of the normalising unit, step by step. Every word starts at column 0 unless it says
// otherwise, and is signed.
#pragma once

#include "generator/normalize/precision.hpp"
#include "generator/passes/lower.hpp"

namespace quatrot::normalize {

using Components = std::array<Bits, 4>;

struct Justified {
  Components x;
  Bits is_zero;
};

/// Shifts all of q left until some component is 1/2 or more in size. Zero becomes (1/2, 0, 0, 0).
Justified justify(Netlist& netlist, const Precision& precision, const Components& q);

/// k = 1/|x|, unsigned, with two integer bits.
Bits inverse_length(Circuit& circuit, const Precision& precision, const Components& x);

/// u = k x.
Components scale(Circuit& circuit, const Precision& precision, const Bits& k, const Components& x);

}  // namespace quatrot::normalize
