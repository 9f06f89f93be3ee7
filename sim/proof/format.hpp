// Rounding and limiting as the options define them, in logic.
#pragma once

#include "quatrot/spec.hpp"
#include "sim/proof/logic.hpp"

namespace quatrot::proof {

struct Formatted {
  Word value;  ///< Of the output's width.
  Bit overflow = low;
};

/// From an entry with twice the input's fraction bits to the output. `faithful` rounds down.
Formatted format_entry(const Spec& spec, Logic& logic, const Word& entry);

}  // namespace quatrot::proof
