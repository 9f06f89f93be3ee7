// The normaliser's first step shifts q up to a known range.
#pragma once

#include <array>

#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

using Components = std::array<Bits, 4>;

struct Justified {
  Components x;
  Bits is_zero;
};

/// Shifts all of q left until some component is 1/2 or more in size. Zero becomes (1/2, 0, 0, 0).
Justified justify(Netlist& netlist, const Precision& precision, const Components& q);

}  // namespace quatrot::normalize
