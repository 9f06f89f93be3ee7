#pragma once

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// A circuit is a netlist under construction, with what its blocks need to choose their style.
struct Circuit {
  Netlist netlist;
  Technology technology;
  int stages = 0;
};

}  // namespace quatrot
