// Rounds the nine entries to the output format, limits them and drives the output ports.
#pragma once

#include <array>
#include <string>

#include "generator/blocks/circuit.hpp"

namespace quatrot {

/// The strings are expressions in the top module's parameters.
struct Fit {
  std::string width;     ///< Of each entry, which is signed.
  std::string drop;      ///< How many low bits go; may be negative.
  std::string add_half;  ///< Whether half an output LSB is still to be added; empty if never.
  int dropped_bits = 0;  ///< The value of `drop`, with no parameter overridden.
};

/// Whether the rounding adds half an LSB and then drops the low bits.
constexpr bool rounds_with_half(Round round) {
  return round == Round::nearest || round == Round::even || round == Round::faithful;
}

/// Drives r00 to r22, transposed if the Spec says so, and `overflow`. Not for `--round exact`.
void fit_outputs(Circuit& circuit, const Spec& spec, const std::array<Bits, 9>& entries,
                 const Fit& fit);

/// Rounds and limits one entry, as a block. Returns the result and its overflow flag.
std::array<Bits, 2> fit_block(Circuit& circuit, const Spec& spec, const std::string& name,
                              const Bits& entry, const Fit& fit);

/// The port that takes entry `index` of equation (1).
std::string port_of_entry(const Spec& spec, std::size_t index);

}  // namespace quatrot
