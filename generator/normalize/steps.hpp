// The hardware of the normalising unit, step by step. Every word starts at column 0 unless it says
// otherwise, and is signed.
#pragma once

#include <array>
#include <string>

#include "generator/blocks/booth.hpp"
#include "generator/normalize/precision.hpp"

namespace quatrot::normalize {

using Components = std::array<Bits, 4>;

/// What every step needs.
struct Unit {
  Circuit circuit;
  Precision precision;
  bool is_plain = false;  ///< Squares and products are written with `*`.
};

struct Justified {
  Components x;
  Bits is_zero;
};

/// Shifts all of q left until some component is 1/2 or more in size. Zero becomes (1/2, 0, 0, 0).
Justified justify(Unit& unit, const Components& q);

/// k = 1/|x|, unsigned, with two integer bits.
Bits inverse_length(Unit& unit, const Components& x);

/// u = k x.
std::array<Word, 4> scale(Unit& unit, const Bits& k, const Components& x);

/// 2xy by `*`, or x^2 if `y` is empty. It is cut and made up for as a row of the leaf would be.
Word plain_leaf(Circuit& circuit, const Leaf& leaf, const Bits& x, const Bits& y = {});

/// The core's entries and its offset, from exact squares and products by `*`.
std::array<Word, 9> plain_entries(Unit& unit, const Graph& core, const std::array<Word, 4>& u);

}  // namespace quatrot::normalize
