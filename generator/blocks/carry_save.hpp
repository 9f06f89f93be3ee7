// This is Dadda's reduction, which uses the fewest half adders. Each level takes the earliest bits
// of each column, and neighbouring columns' adders are written as one word.
#pragma once

#include "generator/blocks/bit_heap.hpp"

namespace quatrot {

/// Uses full adders in the order in which the bits arrive, and then one adder.
Word sum_by_carry_save(BuildContext& context, const BitHeap& heap, Shape shape);

}  // namespace quatrot
