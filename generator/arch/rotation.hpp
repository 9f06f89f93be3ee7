// The second layer of `--op rotate` has multipliers. Squarers would also need each row's sum of
// squares, which takes nine more of them.
#pragma once

#include "generator/graph/graph.hpp"

namespace quatrot {

/// Gives y0 to y2 from the entries r00 to r22 and from v0 to v2. Each sum is twice its y.
/// If it `translates`, it also has the addends t0 to t2.
Graph rotation_graph(bool translates, bool chains_products = false);

}  // namespace quatrot
