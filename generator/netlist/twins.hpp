#pragma once

#include <vector>

#include "generator/netlist/netlist.hpp"

namespace quatrot {

/// Whether two blocks, given by their cells, are the same module: alike in everything but what
/// they are wired to, their instances' settings and the stage at which they start.
bool are_twins(const Netlist& netlist, const std::vector<const Cell*>& first,
               const std::vector<const Cell*>& second);

}  // namespace quatrot
