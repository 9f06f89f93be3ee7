// Every block is built into a netlist, in the style of a technology.
#pragma once

#include "generator/ir/netlist.hpp"
#include "generator/technology/technology.hpp"

namespace quatrot {

/// A context is a netlist under construction, with what its blocks need to choose their style.
struct BuildContext {
  Netlist netlist;
  Technology technology;
  int stages = 0;
};

}  // namespace quatrot
