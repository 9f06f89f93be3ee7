// `--arch direct` forms the entries from products, as equation (1) has them.
#pragma once

#include "generator/arch/ordering.hpp"
#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// With `fewest_products` it has nine products. No fewer will do: no entry is a sum of the others.
Graph direct_graph(Input input, Ordering ordering, bool fewest_products = false);

}  // namespace quatrot
