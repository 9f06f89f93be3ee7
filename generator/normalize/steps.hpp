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

/// Builds k = 1/|x|, which has two integer bits. It is unsigned, and the other steps' words signed.
Bits inverse_length(Circuit& circuit, const Precision& precision, const Components& x);

/// Builds u = k x.
Components scale(Circuit& circuit, const Precision& precision, const Bits& k, const Components& x);

}  // namespace quatrot::normalize
