// Every adder has 2 * carry = a + b + c - sum. With that in place of each carry, from the last
// adder to the first, the sum bits cancel and only the first adders' operands are left.
#pragma once

#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// Returns a sum that equals the word modulo 2^width, in terms of the bits that its adders take in.
/// Half and full adders are known by their truth tables. What is no adder is left as it is.
BitSum undo_adders(const Logic& logic, const BitVector& word);

}  // namespace quatrot::proof
