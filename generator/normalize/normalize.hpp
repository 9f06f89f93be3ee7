// For `--input normalize`, this layer scales q to length 1, ahead of the matrix for `--input unit`.
#pragma once

#include <string>

#include "generator/normalize/precision.hpp"
#include "generator/passes/lower.hpp"

namespace quatrot::normalize {

/// Gives the unit quaternion u0 to u3 for q0 to q3, and `invalid` for a q that is zero.
NamedWords lower(Circuit& circuit, const Precision& precision, const NamedWords& q);

/// Returns the largest error of an entry, in its LSB, with that of the `matrix` behind the layer.
double error_bound(const Precision& precision, const Graph& matrix);

/// These return sentences for the header.
std::string hardware_text(const Precision& precision);
std::string accuracy_text(double bound);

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
