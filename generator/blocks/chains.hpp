// A carry chain costs a LUT for each column from the first that both operands have, so the order of
// the additions decides the size.
#pragma once

#include "generator/blocks/bit_heap.hpp"

namespace quatrot {

/// Uses the tree of carry chains with the fewest bits, or the shallowest if that suits a pipeline.
Word sum_by_chains(BuildContext& context, const BitHeap& heap, Shape shape);

}  // namespace quatrot
