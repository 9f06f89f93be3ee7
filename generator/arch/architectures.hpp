#pragma once

#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// Some sums can be taken in more than one order, with the same result.
enum class Ordering : std::uint8_t {
  shallow,
  fastest,       ///< This spends an adder to save a level. With `*`, synthesis wins its area back.
  one_polarity,  ///< No two values are both added and subtracted, which would take inverters.
};

/// Each gives equation (1) for any input, and its cheaper form for input of length 1.
Graph squarer_graph(Input input, Ordering ordering);
Graph paper_graph(Input input);
/// With `fewest_products` it has nine products. No fewer will do: no entry is a sum of the others.
Graph direct_graph(Input input, Ordering ordering, bool fewest_products = false);

/// Gives y0 to y2 from the entries r00 to r22 and from v0 to v2. Each sum is twice its y.
Graph rotation_graph();

/// `plain` is the direct graph, written with `*`.
inline Graph graph_of(Arch arch, Input input, bool one_polarity = false,
                      bool fewest_products = false) {
  if (arch == Arch::plain) return direct_graph(input, Ordering::fastest);
  const Ordering ordering = one_polarity ? Ordering::one_polarity : Ordering::shallow;
  if (arch == Arch::squarer) return squarer_graph(input, ordering);
  return arch == Arch::paper ? paper_graph(input) : direct_graph(input, ordering, fewest_products);
}

}  // namespace quatrot
