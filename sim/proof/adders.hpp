#pragma once

#include "sim/proof/words.hpp"

namespace quatrot::proof {

/// A sum that equals the word modulo 2^width, in terms of the bits that its adders take in. Half
/// and full adders are known by their truth tables. What is no adder is left as it is.
BitSum undo_adders(const Logic& logic, const Word& word);

}  // namespace quatrot::proof
