// Each value of `--arch` has a graph.
#pragma once

#include "generator/arch/direct.hpp"
#include "generator/arch/paper.hpp"
#include "generator/arch/squarer.hpp"
#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// `plain` is the direct graph, written with `*`.
inline Graph graph_of(Arch arch, Input input, bool one_polarity = false,
                      bool fewest_products = false, bool chains = false) {
  if (arch == Arch::direct && chains) return direct_graph(input, Ordering::chained, true);
  if (arch == Arch::plain) return direct_graph(input, Ordering::fastest);
  const Ordering ordering = one_polarity ? Ordering::one_polarity : Ordering::shallow;
  if (arch == Arch::squarer) return squarer_graph(input, ordering);
  return arch == Arch::paper ? paper_graph(input) : direct_graph(input, ordering, fewest_products);
}

}  // namespace quatrot
